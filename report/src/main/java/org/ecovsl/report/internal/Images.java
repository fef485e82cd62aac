package org.ecovsl.report.internal;

import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.stream.Collectors;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.knowm.xchart.ChartEncoder;
import org.knowm.xchart.XYChart;

/** Draws charts. All use of {@code java.desktop} starts here, so the other writers work without it. */
final class Images {
    /** Over 300 dpi across a page. */
    private static final int PNG_SCALE = 3;

    private Images() {}

    /** Fails as drawing would on a machine that cannot set text. */
    static void probe() {
        Graphics2D g = new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics();
        try {
            g.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, 12));
            g.drawString("x", 0, 0);
        } finally {
            g.dispose();
        }
    }

    static byte[] png(Chart chart) {
        XYChart plot = Plot.of(chart);
        BufferedImage image = new BufferedImage(
                PNG_SCALE * plot.getWidth(), PNG_SCALE * plot.getHeight(), BufferedImage.TYPE_INT_RGB);
        Graphics2D g = image.createGraphics();
        g.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        g.setRenderingHint(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
        g.scale(PNG_SCALE, PNG_SCALE);
        plot.paint(g, plot.getWidth(), plot.getHeight());
        g.dispose();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (MemoryCacheImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
            ImageIO.write(image, "png", out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** XChart draws letters as outlines, which look the same everywhere; the words go into a title and a description. */
    static byte[] svg(Chart chart) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            ChartEncoder.saveChart(Plot.of(chart), bytes, "svg");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        String description = chart.y().heading() + " against " + chart.x().heading() + ": "
                + chart.series().stream().map(Series::name).collect(Collectors.joining("; "));
        String words = "\n<title>" + xml(chart.title()) + "</title>\n<desc>" + xml(description) + "</desc>";
        // The document type would send a strict parser to the network.
        return bytes.toString(StandardCharsets.UTF_8)
                .replaceFirst("<!DOCTYPE[^>]*>\\s*", "")
                .replaceFirst("<svg[^>]*>", "$0" + Matcher.quoteReplacement(words))
                .getBytes(StandardCharsets.UTF_8);
    }

    private static String xml(String text) {
        return Names.oneLine(text).replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    }
}
