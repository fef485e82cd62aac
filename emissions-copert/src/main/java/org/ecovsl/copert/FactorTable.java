package org.ecovsl.copert;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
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

    /** Energy use at this speed tells MJ/km from grams of fuel, which are over twenty times as many. */
    private static final double TYPICAL_KMH = 60;

    private static final double MAX_LIGHT_MJ_PER_KM = 8;
    private static final double MAX_HEAVY_MJ_PER_KM = 40;

    private final Map<VehicleClass, List<FactorRow>> factors = new LinkedHashMap<>();
    private final Set<String> notes = new LinkedHashSet<>();
    private final Header header;

    /**
     * Reads a table. A row's numbers are checked when it is used.
     *
     * @throws InputException if it is unreadable; the message starts with its path
     */
    FactorTable(Path file) {
        try {
            header = read(file);
        } catch (IOException e) {
            throw new InputException(file + " cannot be read (" + e.getMessage() + ").");
        }
        header.repeated()
                .forEach(column -> notes.add("the table has several columns " + column + "; the first is used."));
    }

    private Header read(Path file) throws IOException {
        List<Column> lacking = new Header(List.of()).absent(false);
        for (String sheet : Rows.sheets(file)) {
            try (Rows rows = Rows.open(file, sheet)) {
                List<String> row = rows.next();
                for (int i = 0; row != null && i < MAX_TITLE_ROWS; i++, row = rows.next()) {
                    Header candidate = new Header(row);
                    List<Column> absent = candidate.absent(false);
                    if (absent.isEmpty()) {
                        readRows(file, rows, candidate, sheet.isEmpty());
                        return candidate;
                    }
                    lacking = absent.size() < lacking.size() ? absent : lacking;
                }
            }
        }
        throw new InputException(
                file + " is not a table of hot emission factors: it lacks the columns " + listed(lacking) + ".");
    }

    private static String listed(List<Column> columns) {
        return columns.stream().map(Column::toString).collect(Collectors.joining(", "));
    }

    private void readRows(Path file, Rows rows, Header columns, boolean isText) throws IOException {
        Map<List<String>, VehicleClass> spellings = new HashMap<>();
        int count = 0;
        for (List<String> row = rows.next(); row != null; row = rows.next()) {
            if (++count > MAX_ROWS) {
                throw new InputException(file + " has over " + MAX_ROWS + " rows.");
            }
            // A stray separator may have split a name, so nobody can tell whether the fleet uses such a row.
            if (isText && row.stream().skip(columns.width).anyMatch(cell -> !cell.isEmpty())) {
                throw FactorRow.tooLong(file, rows.line());
            }
            boolean overflows = row.stream()
                    .skip(columns.namedWidth)
                    .anyMatch(cell -> FactorRow.parse(cell).isPresent());
            FactorRow entry = new FactorRow(file, rows.line(), columns.cellsOf(row), overflows);
            String pollutant = Rows.key(entry.text(Column.POLLUTANT));
            if (!pollutant.isEmpty() && !Column.POLLUTANT.hasKey(pollutant)) {
                VehicleClass vehicle = entry.vehicle();
                factors.computeIfAbsent(
                                spellings.computeIfAbsent(vehicle.keys(), key -> vehicle), key -> new ArrayList<>())
                        .add(entry);
            }
        }
        if (factors.isEmpty()) {
            throw new InputException(file + " has a header, but no factors under it.");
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

    /**
     * The factor for a level freeway at half load; nothing if the class has none for the pollutant.
     *
     * @throws InputException if its row is faulty
     */
    Optional<Factor> freeway(VehicleClass vehicle, String pollutant) {
        return freewayRow(vehicle, pollutant).map(FactorRow::factor);
    }

    /**
     * The same for energy use in MJ/km. The guidebook calls that EC, and COPERT's own export FC. In older tables FC is
     * grams of fuel, so it is taken only if its size fits.
     */
    Optional<Factor> freewayEnergy(VehicleClass vehicle) {
        return freeway(vehicle, "EC").or(() -> freewayRow(vehicle, "FC").map(row -> asEnergy(row, vehicle)));
    }

    private Factor asEnergy(FactorRow row, VehicleClass vehicle) {
        Factor factor = row.factor();
        double typical = factor.at(TYPICAL_KMH);
        if (typical > (vehicle.isHeavy() ? MAX_HEAVY_MJ_PER_KM : MAX_LIGHT_MJ_PER_KM)) {
            throw row.problem("gives an FC of " + Math.round(typical) + " at " + Math.round(TYPICAL_KMH)
                    + " km/h, which is too much to be MJ/km. What is its unit? If it is MJ/km, name it EC. If it is"
                    + " grams of fuel, also multiply alpha, beta, gamma and delta by the fuel's MJ per gram.");
        }
        notes.add("the table's FC is read as energy use in MJ/km.");
        return factor;
    }

    private Optional<FactorRow> freewayRow(VehicleClass vehicle, String pollutant) {
        List<FactorRow> level = factors.getOrDefault(vehicle, List.of()).stream()
                .filter(row -> Rows.key(row.text(Column.POLLUTANT)).equals(Rows.key(pollutant))
                        && Rows.key(row.text(Column.MODE)).matches("|na|highway")
                        && !(Math.abs(row.slope()) > 0))
                .toList();
        Optional<FactorRow> best = level.stream().min(Comparator.comparingDouble(FactorTable::offHalfLoad));
        best.ifPresent(chosen -> level.stream()
                .filter(row -> Double.compare(row.load(), chosen.load()) == 0
                        && !row.curveCells().equals(chosen.curveCells()))
                .findFirst()
                .ifPresent(rival -> reportRival(chosen, rival)));
        return best;
    }

    private static double offHalfLoad(FactorRow row) {
        return Double.isNaN(row.load()) ? 0 : Math.abs(row.load() - 0.5);
    }

    /** Without a column that would tell two rows apart, the first may well be for a steep road or an empty truck. */
    private void reportRival(FactorRow chosen, FactorRow rival) {
        String clash = "gives the class and pollutant of line " + chosen.line() + " another curve";
        if (!header.absent(true).isEmpty()) {
            throw rival.problem(clash + ". Remove one, or add the column that tells them apart: "
                    + listed(header.absent(true)) + ".");
        }
        notes.add("the table's line " + rival.line() + " " + clash + "; the first is used.");
    }

    /** What was assumed of the rows that have been used, a sentence each. */
    List<String> notes() {
        return List.copyOf(notes);
    }

    /** All factors of a class. */
    List<Factor> rows(VehicleClass vehicle) {
        return factors.getOrDefault(vehicle, List.of()).stream()
                .map(FactorRow::factor)
                .toList();
    }

    Set<VehicleClass> classes() {
        return factors.keySet();
    }
}
