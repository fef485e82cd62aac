package org.ecovsl.balwr;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import org.ecovsl.api.Corridor;
import org.ecovsl.api.DemandProfile;
import org.ecovsl.api.Measurement;
import org.ecovsl.api.Road;
import org.ecovsl.api.Settings;
import org.ecovsl.api.TrafficModel;
import org.ecovsl.api.TrafficSink;
import org.ecovsl.cells.Cell;
import org.ecovsl.cells.CellTransmissionModel;
import org.ecovsl.lwr.LwrCells;
import org.ecovsl.metanet.MetanetModel;
import org.hipparchus.CalculusFieldElement;
import org.hipparchus.util.FastMath;

/** A road for tests of the models alone, which can be cut into cells of any lengths and driven without control. */
final class Freeway {
    private record Section(double fromKm, double toKm, double lanes, double freeKmh, double vph, boolean stated) {}

    private record Ramp(double atKm, DemandProfile demand) {}

    private record Incident(double atKm, double fromH, double toH, double share) {}

    private final Section whole;
    private final List<Section> sections = new ArrayList<>();
    private final List<Ramp> ramps = new ArrayList<>();
    private final List<Incident> incidents = new ArrayList<>();
    private final TreeSet<Double> placesKm = new TreeSet<>();
    private final DemandProfile demand;
    private Optional<DemandProfile> beyond = Optional.empty();

    /** Demand is given as hours and veh/h in turn. */
    Freeway(double lengthKm, double lanes, double freeKmh, double capacityVph, double... points) {
        whole = new Section(0, lengthKm, lanes, freeKmh, capacityVph, false);
        placesKm.addAll(List.of(0.0, lengthKm));
        demand = profile(points);
    }

    private static DemandProfile profile(double... points) {
        double[] timesH = new double[points.length / 2];
        double[] values = new double[points.length / 2];
        Arrays.setAll(timesH, i -> points[2 * i]);
        Arrays.setAll(values, i -> points[2 * i + 1]);
        return DemandProfile.linear(timesH, values);
    }

    private Freeway with(Section section) {
        sections.add(section);
        placesKm.addAll(List.of(section.fromKm(), section.toKm()));
        return this;
    }

    Freeway lanes(double fromKm, double toKm, double lanes) {
        return with(new Section(fromKm, toKm, lanes, whole.freeKmh(), whole.vph() * lanes / whole.lanes(), false));
    }

    Freeway capacity(double fromKm, double toKm, double capacityVph) {
        return with(new Section(fromKm, toKm, whole.lanes(), whole.freeKmh(), capacityVph, true));
    }

    Freeway freeSpeed(double fromKm, double toKm, double freeKmh) {
        return with(new Section(fromKm, toKm, whole.lanes(), freeKmh, whole.vph(), false));
    }

    Freeway ramp(double atKm, double... points) {
        ramps.add(new Ramp(atKm, profile(points)));
        placesKm.add(atKm);
        return this;
    }

    Freeway incident(double atKm, double fromH, double toH, double share) {
        incidents.add(new Incident(atKm, fromH, toH, share));
        placesKm.add(atKm);
        return this;
    }

    Freeway downstreamDensity(double... points) {
        beyond = Optional.of(profile(points));
        return this;
    }

    /** Cells with boundaries at every place, and near the length that the function gives for their stretch's start. */
    Corridor cut(DoubleUnaryOperator cellKm) {
        List<Corridor.Cell> cells = new ArrayList<>();
        List<Corridor.OnRamp> onRamps = new ArrayList<>();
        List<Corridor.Incident> blocked = new ArrayList<>();
        for (double fromKm : placesKm.headSet(whole.toKm())) {
            double toKm = placesKm.higher(fromKm);
            Section here = sections.stream()
                    .filter(section -> section.fromKm() <= fromKm && toKm <= section.toKm())
                    .findFirst()
                    .orElse(whole);
            ramps.stream()
                    .filter(ramp -> ramp.atKm() == fromKm)
                    .forEach(ramp ->
                            onRamps.add(new Corridor.OnRamp(cells.size(), 2000, false, Double.POSITIVE_INFINITY)));
            long count = Math.max(1, Math.round((toKm - fromKm) / cellKm.applyAsDouble(fromKm)));
            Road road = new Road((toKm - fromKm) / count, here.freeKmh(), here.freeKmh() / 5, here.vph());
            for (long i = 0; i < count; i++) {
                cells.add(new Corridor.Cell(road, here.lanes(), 0, 0, Double.NaN, here.stated()));
            }
            incidents.stream()
                    .filter(incident -> incident.atKm() == toKm)
                    .forEach(incident -> blocked.add(new Corridor.Incident(
                            cells.size() - 1, incident.fromH(), incident.toH(), incident.share())));
        }
        return new Corridor(cells, onRamps, List.of(), blocked, beyond, 0, OptionalDouble.empty(), true);
    }

    /** LWR as a plug-in would write it. */
    private static final class Derived extends CellTransmissionModel {
        Derived(Corridor corridor) {
            super(corridor);
        }

        @Override
        protected <T extends CalculusFieldElement<T>> T sendingVph(Cell<T> cell) {
            return FastMath.min(cell.densityVpk().multiply(cell.limitKmh()), cell.capacityVph());
        }

        @Override
        protected <T extends CalculusFieldElement<T>> T receivingVph(Cell<T> cell) {
            T excessVpk = cell.densityVpk().subtract(cell.road().jamDensityVpk());
            return FastMath.min(excessVpk.multiply(-cell.road().waveSpeedKmh()), cell.capacityVph());
        }
    }

    static TrafficModel model(String name, Corridor corridor, Settings settings) {
        return switch (name) {
            case "lwr-cells" -> new LwrCells(corridor);
            case "ba-lwr-cells" -> new BaLwrCells(corridor, settings);
            case "derived" -> new Derived(corridor);
            default -> new MetanetModel(corridor, settings);
        };
    }

    /** Runs a model from an empty road until that is empty again. */
    Totals drive(String name, Settings settings, DoubleUnaryOperator cellKm) {
        TrafficModel model = model(name, cut(cellKm), settings);
        Totals totals = new Totals(model.layout().sections());
        Measurement seen = new Measurement(model.layout());
        double[] control = {};
        double[] state = model.initialState(control);
        double[] demandVph = new double[1 + ramps.size()];
        double stepH = model.maxStepH();
        for (long step = 0; step * stepH < demand.endH() || !model.isDrained(state); step++) {
            double timeH = step * stepH;
            if (timeH > 10 * demand.endH()) {
                throw new AssertionError("The road does not drain.");
            }
            Arrays.setAll(
                    demandVph,
                    origin -> (origin == 0 ? demand : ramps.get(origin - 1).demand()).meanVph(timeH, timeH + stepH));
            model.step(state, control, demandVph, stepH, totals);
            model.measure(state, seen);
            totals.see(seen);
        }
        return totals;
    }

    /** What a run reported, and the extremes of what was measured. */
    static final class Totals implements TrafficSink {
        double vehicles;
        double vehicleHours;
        double vehicleKm;
        double longestQueueVeh;
        double highestDensityVpk;
        final double[] highestFlowVph;

        Totals(int cells) {
            highestFlowVph = new double[cells];
        }

        double tripMin() {
            return 60 * vehicleHours / vehicles;
        }

        void see(Measurement seen) {
            longestQueueVeh = Math.max(longestQueueVeh, seen.queueVeh(0));
            for (int i = 0; i < highestFlowVph.length; i++) {
                highestFlowVph[i] = Math.max(highestFlowVph[i], seen.flowVph(i));
                highestDensityVpk = Math.max(highestDensityVpk, seen.densityVpk(i));
            }
        }

        @Override
        public void queued(int origin, double hours) {
            vehicleHours += hours;
        }

        @Override
        public void entered(int origin, double count) {
            vehicles += count;
        }

        @Override
        public void drove(int section, double hours, double speedKmh) {
            vehicleHours += hours;
            vehicleKm += hours * speedKmh;
        }
    }
}
