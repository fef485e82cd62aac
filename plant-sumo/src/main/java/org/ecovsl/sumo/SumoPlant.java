package org.ecovsl.sumo;

import jakarta.inject.Inject;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.ecovsl.api.Corridor;
import org.ecovsl.api.InputException;
import org.ecovsl.api.Layout;
import org.ecovsl.api.Measurement;
import org.ecovsl.api.Plant;
import org.ecovsl.api.PlantReport;
import org.ecovsl.api.Road;
import org.ecovsl.api.Settings;
import org.ecovsl.api.TrafficSink;
import org.jspecify.annotations.Nullable;

/** SUMO as the controlled road. The process starts with a run's first step, and ends with the run. */
final class SumoPlant implements Plant {
    private static final int MAX_CELLS = 1000;

    private final Network network;
    private final Installation installation;
    private final Map<String, String> vehicleType;

    private long seed;
    private double dueH;
    private @Nullable Run run;

    private record Run(SumoProcess process, Vehicles vehicles, Simulation simulation) {}

    @Inject
    SumoPlant(Corridor corridor, Road road, Layout layout, Settings settings) {
        if (corridor.exitDensityVpk().isPresent()) {
            throw new InputException(
                    "corridor.downstream_density_vpk: cannot be set in SUMO. End the road with a narrow or slow section.");
        }
        if (corridor.cells().stream().anyMatch(cell -> cell.lanes() % 1 != 0)) {
            throw new InputException("plant.name: is 'sumo', which needs a whole number of lanes everywhere.");
        }
        network = new Network(layout.equals(Layout.SINGLE_SIGN) ? asOneCell(corridor, road) : corridor, settings);
        if (network.cells > MAX_CELLS) {
            throw new InputException(
                    "corridor.cell_km: gives " + network.cells + " cells, but SUMO takes at most " + MAX_CELLS + ".");
        }
        installation =
                new Installation(Programs.find(settings.find(SumoPlugin.PROGRAM)), settings.get(SumoPlugin.TIMEOUT));
        vehicleType = settings.find(SumoPlugin.VEHICLE).orElse(Map.of());
        VehicleAttributes.check(vehicleType, installation);
    }

    private static Corridor asOneCell(Corridor corridor, Road road) {
        return corridor.cells().size() == 1
                ? corridor
                : new Corridor(
                        List.of(new Corridor.Cell(road, corridor.cells().get(0).lanes(), 0, 0, Double.NaN)),
                        List.of(),
                        List.of(new Corridor.Sign(0, 1, Double.NaN)),
                        List.of(),
                        Optional.empty(),
                        corridor.nonCompliance(),
                        OptionalDouble.empty(),
                        true);
    }

    @Override
    public Layout layout() {
        return network.corridor.layout();
    }

    @Override
    public double maxStepH() {
        return Simulation.STEP_H;
    }

    @Override
    public boolean measuresState() {
        return false;
    }

    @Override
    public Optional<String> version() {
        return Optional.of(installation.version());
    }

    @Override
    public void seed(long value) {
        seed = value;
    }

    @Override
    public void start(double[] control) {
        close();
        dueH = 0;
    }

    private Run launch() {
        SumoProcess process = installation.newProcess();
        try {
            Vehicles vehicles = new Vehicles(network, vehicleType, seed);
            return new Run(process, vehicles, new Simulation(network, process, vehicles, new Signals(network), seed));
        } catch (IOException e) {
            throw process.failure(e, 0);
        }
    }

    /** SUMO moves when a whole second has gathered. */
    @Override
    public void advance(double[] control, double[] demandVph, double stepH, TrafficSink sink) {
        Run running = run == null ? launch() : run;
        run = running;
        for (int origin = 0; origin < demandVph.length; origin++) {
            running.vehicles.arrive(origin, demandVph[origin] * stepH);
        }
        dueH += stepH;
        if (dueH > (1 - 1e-6) * Simulation.STEP_H) {
            dueH -= Simulation.STEP_H;
            try {
                running.simulation.step(control, sink);
            } catch (IOException e) {
                throw running.process.failure(e, running.simulation.secondS);
            }
        }
    }

    @Override
    public void measure(Measurement measurement) {
        for (int cell = 0; run != null && cell < network.cells; cell++) {
            Station station = run.simulation.stations.get(cell);
            measurement.setTraffic(cell, station.vehicles / Simulation.STEP_H, station.speedKmh);
        }
    }

    @Override
    public double queueVeh() {
        return run == null ? 0 : run.simulation.queueVeh;
    }

    @Override
    public double approachingVeh(int origin) {
        return run == null ? 0 : run.simulation.approachingVeh[origin];
    }

    @Override
    public boolean isDrained() {
        return run == null || !network.corridor.drains() || run.simulation.isEmpty();
    }

    @Override
    public PlantReport finish() {
        Run running = run;
        if (running == null) {
            return PlantReport.NONE;
        }
        try {
            return running.simulation.finish();
        } catch (IOException e) {
            throw running.process.failure(e, running.simulation.secondS);
        } finally {
            close();
        }
    }

    @Override
    public void close() {
        if (run != null) {
            run.process.close();
            run = null;
        }
    }
}
