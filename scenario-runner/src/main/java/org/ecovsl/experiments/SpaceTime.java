package org.ecovsl.experiments;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ecovsl.api.CostFunction;
import org.ecovsl.api.Layout;
import org.ecovsl.api.Plant;
import org.ecovsl.api.TrafficSink;
import org.ecovsl.control.ForwardingPlant;
import org.ecovsl.results.internal.TrafficMap;
import org.ecovsl.scenario.internal.CellGrid;
import org.jspecify.annotations.Nullable;

/** A plant that passes everything on, and notes where and when vehicles drove. The grid coarsens as the run goes on. */
final class SpaceTime extends ForwardingPlant implements TrafficSink {
    private static final int MAX_ROWS = 100;
    private static final int MAX_COLUMNS = 300;
    private static final int HOURS = 0;
    private static final int KM = 1;
    private static final int GRAMS = 2;

    private final CostFunction cost;

    /** Rows are equally long; this is how each cell divides among them. */
    private final List<List<CellGrid.Overlap>> rowsOfCell;

    private final double endH;
    private final int rows;
    private final double[][][] sums;
    private final Layout layout;

    /** For each column: its hours, and the integrals of each control and of each queue. */
    private final double[][] lines;

    private @Nullable TrafficSink target;
    private double columnH = 1.0 / 60;
    private double timeH;
    private int column;

    /** A run that does not drain ends at {@code endH}; the plant then only finishes its trips, which is not drawn. */
    SpaceTime(Plant plant, CostFunction cost, CellGrid grid, double endH) {
        super(plant);
        this.endH = endH;
        this.cost = cost;
        rows = (int) Math.min(MAX_ROWS, Math.ceil(cost.lengthKm() / grid.shortestKm() - 1e-6));
        rowsOfCell = grid.overlaps(CellGrid.even(cost.lengthKm(), rows));
        layout = plant.layout();
        sums = new double[3][MAX_COLUMNS][rows];
        lines = new double[MAX_COLUMNS][1 + layout.controls() + layout.origins()];
    }

    @Override
    public void advance(double[] control, double[] demandVph, double stepH, TrafficSink sink) {
        if (timeH + stepH / 2 > endH) {
            super.advance(control, demandVph, stepH, sink);
            return;
        }
        while (timeH + stepH / 2 >= MAX_COLUMNS * columnH) {
            columnH *= 2;
            Stream.concat(Stream.of(sums), Stream.<double[][]>of(lines)).forEach(SpaceTime::halve);
        }
        column = (int) ((timeH + stepH / 2) / columnH);
        target = sink;
        lines[column][0] += stepH;
        for (int index = 0; index < control.length; index++) {
            lines[column][1 + index] += stepH * control[index];
        }
        super.advance(control, demandVph, stepH, this);
        timeH += stepH;
    }

    private static void halve(double[][] columns) {
        Arrays.setAll(
                columns,
                at -> IntStream.range(0, columns[at].length)
                        .mapToDouble(i -> 2 * at < MAX_COLUMNS ? columns[2 * at][i] + columns[2 * at + 1][i] : 0)
                        .toArray());
    }

    @Override
    public void drove(int section, double vehicleHours, double speedKmh) {
        Objects.requireNonNull(target).drove(section, vehicleHours, speedKmh);
        double gramsPerHour = cost.indexGramsPerHour(speedKmh);
        for (CellGrid.Overlap row : rowsOfCell.get(section)) {
            double hours = row.share() * vehicleHours;
            sums[HOURS][column][row.cell()] += hours;
            sums[KM][column][row.cell()] += hours * speedKmh;
            sums[GRAMS][column][row.cell()] += hours * gramsPerHour;
        }
    }

    /** What has been noted so far. Speed, density and emissions follow Edie's definitions, over each rectangle of the grid. */
    TrafficMap map() {
        double rowKm = cost.lengthKm() / rows;
        double areaKmH = columnH * rowKm;
        return new TrafficMap(
                columnH,
                rowKm,
                rectangles((at, row) ->
                        sums[HOURS][at][row] > 1e-3 * areaKmH ? sums[KM][at][row] / sums[HOURS][at][row] : Double.NaN),
                rectangles((at, row) -> sums[HOURS][at][row] / areaKmH),
                rectangles((at, row) -> sums[GRAMS][at][row] / areaKmH),
                means(0, layout.signs()),
                means(layout.signs(), layout.meters()),
                means(layout.controls(), layout.origins()));
    }

    /** A value for each row of each finished column. */
    private List<List<Double>> rectangles(BiFunction<Integer, Integer, Double> value) {
        return IntStream.range(0, Math.max(1, column))
                .mapToObj(at -> IntStream.range(0, rows)
                        .mapToObj(row -> value.apply(at, row))
                        .toList())
                .toList();
    }

    /** Each column's mean of some controls, or past the controls, of some origins' queues. */
    private List<List<Double>> means(int first, int count) {
        return IntStream.range(first, first + count)
                .mapToObj(index -> IntStream.rangeClosed(0, column)
                        .mapToObj(at -> lines[at][1 + index] / lines[at][0])
                        .toList())
                .toList();
    }

    @Override
    public void queued(int origin, double vehicleHours) {
        Objects.requireNonNull(target).queued(origin, vehicleHours);
        lines[column][1 + layout.controls() + origin] += vehicleHours;
    }

    @Override
    public void entered(int origin, double vehicles) {
        Objects.requireNonNull(target).entered(origin, vehicles);
    }
}
