package org.ecovsl.study;

import java.util.Optional;
import java.util.stream.Stream;
import org.ecovsl.api.InputException;
import org.ecovsl.scenario.internal.Text;

/** What a study measures each run against. Regret is {@code (J - J_reference) / J_reference}, with J the objective. */
public enum RegretReference {
    /** The cell's closed loop without noise on demand or capacity. */
    NOISE_FREE("noise-free"),
    /** The same run, with its noise and draws, under the scenario's controller told the truth about the plant. */
    INFORMED("informed");

    /** The key that names a reference in a study's files. It is left out for {@link #NOISE_FREE}. */
    static final String KEY = "regret_reference";

    private final String label;

    RegretReference(String label) {
        this.label = label;
    }

    /**
     * Reads a {@link #label()}.
     *
     * @throws InputException if the text is none
     */
    public static RegretReference parse(String text) {
        return find(text)
                .orElseThrow(() -> new InputException(
                        "--regret: is '" + Text.printable(text) + "', but must be informed or noise-free."));
    }

    static Optional<RegretReference> find(String text) {
        return Stream.of(values()).filter(known -> known.label.equals(text)).findFirst();
    }

    /** Its name on the command line and in files. */
    public String label() {
        return label;
    }
}
