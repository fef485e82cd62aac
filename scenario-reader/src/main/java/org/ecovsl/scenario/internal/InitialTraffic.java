package org.ecovsl.scenario.internal;

import java.util.List;
import java.util.stream.IntStream;
import org.ecovsl.api.Parameter;
import org.ecovsl.api.Road;
import org.ecovsl.api.Settings;

/**
 * The density and speed of each cell at the start. A list has a value for each equal part of about {@code cell_km}, or
 * else for each cell. Where places make the cells unequal, the parts' vehicles are shared out among them.
 */
final class InitialTraffic {
    private final Settings given;
    private final CellGrid grid;
    private final int parts;
    private final List<List<CellGrid.Overlap>> overlaps;
    private final List<String> problems;

    final double[] densitiesVpk;

    /** NaN where the model chooses. */
    final double[] speedsKmh;

    /** Adds what is wrong to {@code problems}. */
    InitialTraffic(Settings given, CorridorPlaces places, List<Road> cells, List<String> problems) {
        this.given = given;
        this.problems = problems;
        grid = places.grid();
        parts = places.evenCells;
        CellGrid even = CellGrid.even(grid.boundaryKm(grid.cells()), parts);
        overlaps = given.find(CorridorKeys.DENSITY).isPresent()
                        || given.find(CorridorKeys.SPEED).isPresent()
                ? grid.overlaps(even)
                : List.of();
        double[] givenVpk = values(CorridorKeys.DENSITY, 0);
        densitiesVpk = perCell(givenVpk, new double[0]);
        speedsKmh = perCell(values(CorridorKeys.SPEED, Double.NaN), givenVpk);
        double[] jamVpk = cells.stream().mapToDouble(Road::jamDensityVpk).toArray();
        if (isForParts(givenVpk)
                && overlaps.stream().anyMatch(shares -> shares.size() > 1)
                && fitsSomewhere(givenVpk, jamVpk)) {
            spill(jamVpk);
        }
        for (int cell = 0; cell < jamVpk.length; cell++) {
            if (densitiesVpk[cell] > jamVpk[cell] * (1 + 1e-12)) {
                problems.add("initial_density_vpk: is " + Text.number(densitiesVpk[cell])
                        + ", but must be at most the jam density, " + (float) jamVpk[cell] + ".");
            }
        }
    }

    private double[] values(Parameter<double[]> key, double absent) {
        double[] values = given.find(key).orElse(new double[] {absent});
        if (values.length == 1 || values.length == parts || values.length == grid.cells()) {
            return values;
        }
        problems.add(key.key() + ": has " + values.length + " values, but there are " + grid.cells() + " cells"
                + (parts == grid.cells() ? "." : ", and " + parts + " equal parts of about cell_km."));
        return new double[] {absent};
    }

    private boolean isForParts(double[] values) {
        return values.length > 1 && values.length == parts;
    }

    /** Means over the parts that a cell overlaps: by their vehicles if densities are given for them, else by length. */
    private double[] perCell(double[] values, double[] partsVpk) {
        return IntStream.range(0, grid.cells())
                .mapToDouble(cell ->
                        isForParts(values) ? mean(overlaps.get(cell), values, partsVpk) : values[cell % values.length])
                .toArray();
    }

    private double mean(List<CellGrid.Overlap> shares, double[] values, double[] partsVpk) {
        if (shares.size() == 1) {
            return values[shares.get(0).cell()];
        }
        boolean byVehicles = isForParts(partsVpk) && shares.stream().anyMatch(part -> partsVpk[part.cell()] > 0);
        double sum = 0;
        double weights = 0;
        for (CellGrid.Overlap part : shares) {
            double weight = part.share() * (byVehicles ? partsVpk[part.cell()] : 1);
            sum += weight * values[part.cell()];
            weights += weight;
        }
        return sum / weights;
    }

    /** Whether each part's density is possible in at least one of the cells that it overlaps. */
    private boolean fitsSomewhere(double[] partsVpk, double[] jamVpk) {
        double[] highestVpk = new double[parts];
        for (int cell = 0; cell < jamVpk.length; cell++) {
            for (CellGrid.Overlap part : overlaps.get(cell)) {
                highestVpk[part.cell()] = Math.max(highestVpk[part.cell()], jamVpk[cell]);
            }
        }
        return IntStream.range(0, parts).allMatch(part -> partsVpk[part] <= highestVpk[part] * (1 + 1e-12));
    }

    /** Vehicles that a narrow cell cannot hold queue upstream of it, or downstream once the road is full to its start. */
    private void spill(double[] jamVpk) {
        int last = jamVpk.length - 1;
        for (int cell = last; cell > 0; cell--) {
            passExcess(cell, cell - 1, jamVpk[cell]);
        }
        for (int cell = 0; cell < last; cell++) {
            passExcess(cell, cell + 1, jamVpk[cell]);
        }
    }

    private void passExcess(int from, int to, double jamVpk) {
        if (densitiesVpk[from] > jamVpk) {
            densitiesVpk[to] += (densitiesVpk[from] - jamVpk) * grid.lengthKm(from) / grid.lengthKm(to);
            densitiesVpk[from] = jamVpk;
        }
    }
}
