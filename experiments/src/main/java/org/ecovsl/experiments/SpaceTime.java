package org.ecovsl.experiments;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ecovsl.api.CostFunction;
import org.ecovsl.api.Layout;
import org.ecovsl.api.Measurement;
import org.ecovsl.api.Plant;
import org.ecovsl.api.TrafficSink;
import org.ecovsl.experiments.internal.Trace;
import org.ecovsl.report.Axis;
import org.ecovsl.report.Exhibit;
import org.ecovsl.report.Heatmap;
import org.jspecify.annotations.Nullable;

/** A plant that passes everything on, and notes where and when vehicles drove. The grid coarsens as the run goes on. */
final class SpaceTime implements Plant, TrafficSink {
    static final List<String> MAPS = Stream.of("speed", "density", "emissions")
            .flatMap(name -> Stream.of(name + "_map", name + "_map_no_control"))
            .toList();

    private static final int MAX_ROWS = 100;
    private static final int MAX_COLUMNS = 300;
    private static final int HOURS = 0;
    private static final int KM = 1;
    private static final int GRAMS = 2;

    private final Plant plant;
    private final CostFunction cost;
    private final int cells;
    private final int rows;
    private final double[][][] sums;
    private @Nullable TrafficSink target;
    private double columnH = 1.0 / 60;
    private double timeH;
    private int column;

    SpaceTime(Plant plant, CostFunction cost) {
        this.plant = plant;
        this.cost = cost;
        cells = plant.layout().sections();
        rows = IntStream.rangeClosed(1, Math.min(MAX_ROWS, cells))
                .filter(count -> cells % count == 0 || (count == MAX_ROWS && cells > 10 * MAX_ROWS))
                .max()
                .orElseThrow();
        sums = new double[3][MAX_COLUMNS][rows];
    }

    @Override
    public void advance(double[] control, double[] demandVph, double stepH, TrafficSink sink) {
        while (timeH + stepH / 2 >= MAX_COLUMNS * columnH) {
            columnH *= 2;
            for (double[][] sum : sums) {
                Arrays.setAll(
                        sum,
                        at -> IntStream.range(0, rows)
                                .mapToDouble(row -> 2 * at < MAX_COLUMNS ? sum[2 * at][row] + sum[2 * at + 1][row] : 0)
                                .toArray());
            }
        }
        column = (int) ((timeH + stepH / 2) / columnH);
        target = sink;
        plant.advance(control, demandVph, stepH, this);
        timeH += stepH;
    }

    @Override
    public void drove(int section, double vehicleHours, double speedKmh) {
        Objects.requireNonNull(target).drove(section, vehicleHours, speedKmh);
        int row = section * rows / cells;
        sums[HOURS][column][row] += vehicleHours;
        sums[KM][column][row] += vehicleHours * speedKmh;
        sums[GRAMS][column][row] +=
                vehicleHours * Math.max(speedKmh, CostFunction.QUEUE_SPEED_KMH) * cost.indexGramsPerKm(speedKmh);
    }

    /** Speed, density and emissions, each with and without control on one scale. */
    static List<Exhibit> maps(SpaceTime controlled, SpaceTime baseline) {
        List<Axis> axes =
                List.of(new Axis("Speed", "km/h"), new Axis("Density", "veh/km"), new Axis("Emission index", "g/km/h"));
        List<Exhibit> maps = new ArrayList<>();
        for (int kind = 0; kind < axes.size(); kind++) {
            List<List<List<Double>>> values = List.of(controlled.values(kind), baseline.values(kind));
            double highest = values.stream()
                    .flatMap(List::stream)
                    .flatMap(List::stream)
                    .filter(Double::isFinite)
                    .max(Double::compare)
                    .orElse(1.0);
            for (int run = 0; run < 2; run++) {
                SpaceTime source = run == 0 ? controlled : baseline;
                maps.add(new Heatmap(
                        MAPS.get(2 * kind + run),
                        axes.get(kind).label() + (run == 0 ? " with control" : " without control"),
                        Trace.TIME,
                        source.columnH,
                        new Axis("Place", "km"),
                        source.cost.lengthKm() / source.rows,
                        axes.get(kind),
                        highest,
                        values.get(run)));
            }
        }
        return maps;
    }

    /** By Edie's definitions, over each rectangle of space and time. */
    private List<List<Double>> values(int kind) {
        double area = columnH * cost.lengthKm() / rows;
        return IntStream.range(0, Math.max(1, column))
                .mapToObj(at -> IntStream.range(0, rows)
                        .mapToObj(row -> {
                            double hours = sums[HOURS][at][row];
                            return kind == 0
                                    ? (hours > 1e-3 * area ? sums[KM][at][row] / hours : Double.NaN)
                                    : (kind == 1 ? hours : sums[GRAMS][at][row]) / area;
                        })
                        .toList())
                .toList();
    }

    @Override
    public void queued(int origin, double vehicleHours) {
        Objects.requireNonNull(target).queued(origin, vehicleHours);
    }

    @Override
    public void entered(int origin, double vehicles) {
        Objects.requireNonNull(target).entered(origin, vehicles);
    }

    @Override
    public Layout layout() {
        return plant.layout();
    }

    @Override
    public double maxStepH() {
        return plant.maxStepH();
    }

    @Override
    public void start(double[] control) {
        plant.start(control);
    }

    @Override
    public void measure(Measurement measurement) {
        plant.measure(measurement);
    }

    @Override
    public double queueVeh() {
        return plant.queueVeh();
    }

    @Override
    public boolean isDrained() {
        return plant.isDrained();
    }
}
