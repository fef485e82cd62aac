package org.ecovsl.copert;

import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.ecovsl.api.InputException;
import org.ecovsl.table.internal.Digits;

/**
 * A row of the table as it is written. Its numbers are read and checked only when they are asked for.
 *
 * @param cells those of the columns that the table has
 * @param overflows whether it has numbers to the right of the last heading
 */
record FactorRow(Path file, long line, Map<Column, String> cells, boolean overflows) {
    private static final double HIGHEST_KMH = 1000;

    String text(Column column) {
        return cells.getOrDefault(column, "");
    }

    VehicleClass vehicle() {
        return VehicleClass.of(EnumSet.range(Column.CATEGORY, Column.TECHNOLOGY).stream()
                .map(this::text)
                .toList());
    }

    /** The cells that make its curve. */
    List<String> curveCells() {
        return EnumSet.range(Column.MIN_SPEED_KMH, Column.REDUCTION_FACTOR).stream()
                .map(this::text)
                .toList();
    }

    /** A fraction; NaN where it does not matter. */
    double slope() {
        return optional(Column.SLOPE);
    }

    /** Likewise. A load above 1 is in per cent. */
    double load() {
        double load = optional(Column.LOAD);
        return load > 1 ? load / 100 : load;
    }

    /**
     * The row's curve.
     *
     * @throws InputException with the line and the cause, if it has none
     */
    Factor factor() {
        if (overflows) {
            throw tooLong(file, line);
        }
        // The guidebook heads the reduction factor with a per cent sign, but its values are fractions.
        double reduction = number(Column.REDUCTION_FACTOR);
        if (reduction > 1) {
            throw problem("has the reduction factor " + text(Column.REDUCTION_FACTOR)
                    + ", which would leave less than nothing. Give it as a fraction, or with a per cent sign.");
        }
        double minKmh = number(Column.MIN_SPEED_KMH);
        double maxKmh = number(Column.MAX_SPEED_KMH);
        if (!(minKmh <= maxKmh && maxKmh > 0 && maxKmh <= HIGHEST_KMH)) {
            throw problem("has speeds from " + Digits.exact(minKmh) + " to " + Digits.exact(maxKmh)
                    + " km/h, which is no vehicle's range.");
        }
        Curve curve = new Curve(
                number(Column.ALPHA),
                number(Column.BETA),
                number(Column.GAMMA),
                number(Column.DELTA),
                number(Column.EPSILON),
                number(Column.ZETA),
                number(Column.ETA));
        Factor factor = new Factor(
                text(Column.POLLUTANT), text(Column.MODE), slope(), load(), minKmh, maxKmh, curve.times(1 - reduction));
        OptionalDouble badKmh = DoubleStream.iterate(10, kmh -> kmh < Math.max(11, maxKmh + 1), kmh -> kmh + 1)
                .filter(kmh -> !Double.isFinite(factor.at(kmh)))
                .findFirst();
        if (badKmh.isPresent()) {
            throw problem("has a curve with no finite value at " + Digits.exact(badKmh.getAsDouble())
                    + " km/h. Epsilon, zeta and eta make its denominator, which must not be 0.");
        }
        return factor;
    }

    static InputException tooLong(Path file, long line) {
        return new InputException(file + ": line " + line + " has more cells than the header, so its values may stand"
                + " in the wrong columns. The usual cause is a comma in a number or a name: quote such cells, or"
                + " separate the columns by semicolons. If the last column is meant, give it a heading.");
    }

    InputException problem(String what) {
        return new InputException(file + ": line " + line + " " + what);
    }

    private double optional(Column column) {
        return text(column).matches("(?i)|-|n/?a|nan|null") ? Double.NaN : number(column);
    }

    private double number(Column column) {
        return parse(text(column))
                .orElseThrow(
                        () -> problem("has '" + text(column) + "' where a number should be, under " + column + "."));
    }

    /** A finite number, with either decimal mark. */
    static OptionalDouble parse(String text) {
        try {
            double value = Double.parseDouble(
                    text.replace(',', '.').replaceAll("[% \u00A0\u202F]", "").replace('\u2212', '-'));
            return Double.isFinite(value)
                    ? OptionalDouble.of(text.endsWith("%") ? value / 100 : value)
                    : OptionalDouble.empty();
        } catch (NumberFormatException e) {
            return OptionalDouble.empty();
        }
    }
}
