package org.ecovsl.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.LongSupplier;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.ecovsl.study.Progress;
import org.jspecify.annotations.Nullable;

/** Shows a study's progress on standard error: a bar on a terminal, and elsewhere a line now and then. */
final class ProgressDisplay implements Progress, AutoCloseable {
    private static final long LOG_INTERVAL_NS = Duration.ofSeconds(30).toNanos();
    private static final int BAR_COLUMNS = 79;
    private static final int REDRAW_MS = 200;

    private final PrintWriter err;
    private final String task;
    private final boolean terminal;
    private final LongSupplier clockNs;
    private long loggedNs;
    private @Nullable ProgressBar bar;

    ProgressDisplay(PrintWriter err, String task, boolean terminal, LongSupplier clockNs) {
        this.err = err;
        this.task = task;
        this.terminal = terminal;
        this.clockNs = clockNs;
        loggedNs = clockNs.getAsLong();
    }

    static ProgressDisplay on(PrintWriter err, String task) {
        return new ProgressDisplay(
                err, task, !"dumb".equals(System.getenv("TERM")) && errIsTerminal(), System::nanoTime);
    }

    /** Java tells only about standard input and output, so Linux is asked first. */
    @SuppressWarnings("SystemConsoleNull")
    private static boolean errIsTerminal() {
        try {
            return Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString().matches("/dev/(pts/|tty|console).*");
        } catch (IOException | UnsupportedOperationException notLinux) {
            return System.console() != null;
        }
    }

    @Override
    public void update(long finished, long total) {
        if (terminal) {
            if (bar == null) {
                bar = newBar(total);
            }
            bar.stepTo(finished);
        } else if (clockNs.getAsLong() - loggedNs >= LOG_INTERVAL_NS) {
            loggedNs = clockNs.getAsLong();
            err.println(task + ": " + finished + " of " + total);
        }
    }

    /** With a consumer and a width of its own, the bar never opens the terminal, which would print warnings. */
    private ProgressBar newBar(long total) {
        return new ProgressBarBuilder()
                .setTaskName(task)
                .setInitialMax(total)
                .setStyle(ProgressBarStyle.ASCII)
                .setUpdateIntervalMillis(REDRAW_MS)
                .setConsumer(new DelegatingProgressBarConsumer(
                        line -> err.append('\r' + line).flush(), BAR_COLUMNS))
                .build();
    }

    @Override
    public void close() {
        if (bar != null) {
            bar.close();
            err.println();
        }
    }
}
