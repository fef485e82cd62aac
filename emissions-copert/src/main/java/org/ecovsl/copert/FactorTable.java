package org.ecovsl.copert;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ecovsl.api.InputException;
import org.ecovsl.api.Spelling;
import org.ecovsl.table.internal.Rows;

/** The hot emission factors of the EMEP/EEA guidebook, from a delimited file or the guidebook's own workbook. */
final class FactorTable {
    private static final int MAX_ROWS = 500_000;
    private static final int MAX_TITLE_ROWS = 50;

    /** Each column's names, as {@link Rows#key} gives them; the guidebook's own are the later ones. */
    private static final List<String> COLUMNS = List.of(
            "category",
            "fuel",
            "segment",
            "eurostandard",
            "technology",
            "pollutant",
            "mode",
            "slope|roadslope",
            "load",
            "minspeed(kmh)?",
            "maxspeed(kmh)?",
            "alpha",
            "beta",
            "gamma",
            "delta",
            "epsilon",
            "zeta|zita",
            "eta|hta",
            "reductionfactor");

    private final Map<VehicleClass, List<Factor>> factors = new LinkedHashMap<>();

    /**
     * Reads a table.
     *
     * @throws InputException if it is unreadable; the message starts with its path
     */
    FactorTable(Path file) {
        try {
            List<String> lacking = COLUMNS;
            for (String sheet : Rows.sheets(file)) {
                try (Rows rows = Rows.open(file, sheet)) {
                    List<String> row = rows.next();
                    for (int i = 0; row != null && i < MAX_TITLE_ROWS; i++, row = rows.next()) {
                        List<String> keys = row.stream().map(Rows::key).toList();
                        List<String> absent = COLUMNS.stream()
                                .filter(name -> indexOf(keys, name) < 0)
                                .toList();
                        if (absent.isEmpty()) {
                            read(
                                    file,
                                    rows,
                                    COLUMNS.stream()
                                            .mapToInt(name -> indexOf(keys, name))
                                            .toArray());
                            return;
                        }
                        lacking = absent.size() < lacking.size() ? absent : lacking;
                    }
                }
            }
            throw new InputException(file + " is not a table of hot emission factors: it lacks the columns "
                    + lacking.stream()
                            .map(name -> name.replaceFirst("[|(].*", ""))
                            .collect(Collectors.joining(", ")) + ".");
        } catch (IOException e) {
            throw new InputException(file + " cannot be read (" + e.getMessage() + ").");
        }
    }

    private static int indexOf(List<String> keys, String name) {
        return IntStream.range(0, keys.size())
                .filter(i -> keys.get(i).matches(name))
                .findFirst()
                .orElse(-1);
    }

    private void read(Path file, Rows rows, int[] columns) throws IOException {
        Map<List<String>, VehicleClass> spellings = new HashMap<>();
        int count = 0;
        for (List<String> row = rows.next(); row != null; row = rows.next()) {
            if (++count > MAX_ROWS) {
                throw new InputException(file + " has over " + MAX_ROWS + " rows.");
            }
            List<String> given = row;
            List<String> cells = IntStream.of(columns)
                    .mapToObj(i -> i < given.size() ? given.get(i).intern() : "")
                    .toList();
            if (cells.get(5).isEmpty() || Rows.key(cells.get(5)).equals("pollutant")) {
                continue;
            }
            double[] n = new double[cells.size()];
            for (int i = 7; i < n.length; i++) {
                n[i] = number(cells.get(i), i < 9, file + ": line " + rows.line());
            }
            // The guidebook heads the reduction factor with a per cent sign, but its values are fractions.
            Curve curve = new Curve(n[11], n[12], n[13], n[14], n[15], n[16], n[17]).times(1 - n[18]);
            VehicleClass vehicle = VehicleClass.of(cells);
            factors.computeIfAbsent(spellings.computeIfAbsent(vehicle.keys(), key -> vehicle), key -> new ArrayList<>())
                    .add(new Factor(cells.get(5), cells.get(6), n[7], n[8], n[9], n[10], curve));
        }
    }

    private static double number(String text, boolean optional, String place) {
        if (optional && (text.isEmpty() || text.equalsIgnoreCase("NA"))) {
            return Double.NaN;
        }
        try {
            double value = Double.parseDouble(
                    text.replace(',', '.').replaceAll("[% \u00A0\u202F]", "").replace('\u2212', '-'));
            if (!Double.isFinite(value)) {
                throw new NumberFormatException(text);
            }
            return text.endsWith("%") ? value / 100 : value;
        } catch (NumberFormatException e) {
            throw new InputException(place + " has '" + text + "' where a number should be.");
        }
    }

    /**
     * The table's class for one that a user names. The technology may be left out where there is only one.
     *
     * @throws InputException with the nearest classes if there is none
     */
    VehicleClass resolve(VehicleClass wanted) {
        List<String> keys = wanted.keys();
        List<VehicleClass> alike = factors.keySet().stream()
                .filter(known -> known.keys().subList(0, 4).equals(keys.subList(0, 4)))
                .toList();
        Optional<VehicleClass> exact =
                alike.stream().filter(known -> known.keys().equals(keys)).findFirst();
        if (exact.isPresent() || (alike.size() == 1 && wanted.technology().isEmpty())) {
            return exact.orElse(alike.get(0));
        }
        String nearest = factors.keySet().stream()
                .sorted(Comparator.comparingInt(known -> IntStream.range(0, keys.size())
                        .map(i -> Spelling.distance(keys.get(i), known.keys().get(i)) * (i < 4 ? 3 : 1))
                        .sum()))
                .limit(5)
                .map(known -> "'" + known + "'")
                .collect(Collectors.joining(", "));
        throw new InputException("'" + wanted + "' "
                + (alike.isEmpty() || !wanted.technology().isEmpty() ? "is not in the table" : "needs a technology")
                + ". The nearest classes are " + nearest + ".");
    }

    /** The row for a level freeway at half load; nothing if the class has none for the pollutant. */
    Optional<Factor> freeway(VehicleClass vehicle, String pollutant) {
        return rows(vehicle).stream()
                .filter(row -> row.pollutant().equalsIgnoreCase(pollutant)
                        && (row.mode().isEmpty() || row.mode().equalsIgnoreCase("Highway"))
                        && !(Math.abs(row.slope()) > 0))
                .min(Comparator.comparingDouble(row -> Double.isNaN(row.load()) ? 0 : Math.abs(row.load() - 0.5)));
    }

    List<Factor> rows(VehicleClass vehicle) {
        return factors.getOrDefault(vehicle, List.of());
    }

    Set<VehicleClass> classes() {
        return factors.keySet();
    }
}
