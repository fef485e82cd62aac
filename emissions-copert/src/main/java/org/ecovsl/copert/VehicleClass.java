package org.ecovsl.copert;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.ecovsl.table.internal.Rows;

/** A vehicle class of the guidebook. The technology may be empty. */
record VehicleClass(String category, String fuel, String segment, String euroStandard, String technology) {
    static final List<String> FIELDS = List.of("category", "fuel", "segment", "euro_standard", "technology");

    /** White space of any kind, and a full stop at the end. */
    private static final Pattern PADDING = Pattern.compile("[\\s\\p{Cf}]|\\.$");

    static VehicleClass of(List<String> labels) {
        return new VehicleClass(labels.get(0), labels.get(1), labels.get(2), labels.get(3), labels.get(4));
    }

    List<String> labels() {
        return List.of(category, fuel, segment, euroStandard, technology);
    }

    /** The labels without case or spacing, and with either decimal mark. */
    List<String> keys() {
        return labels().stream()
                .map(label -> PADDING.matcher(Normalizer.normalize(label, Normalizer.Form.NFKC))
                        .replaceAll("")
                        .toLowerCase(Locale.ROOT)
                        .replace(',', '.'))
                .toList();
    }

    /** The energy source, which for a bifuel or plug-in vehicle follows a tilde. */
    String energySource() {
        return Rows.key(fuel.substring(fuel.indexOf('~') + 1));
    }

    /** Whether it is a truck or a bus. */
    boolean isHeavy() {
        return Rows.key(category).matches("(?!light).*(heavy|truck|lorr|bus|coach|hd[vt]|hgv).*");
    }

    @Override
    public String toString() {
        return labels().stream().filter(label -> !label.isEmpty()).collect(Collectors.joining(" | "));
    }
}
