package org.ecovsl.experiments;

import com.google.inject.Module;
import jakarta.inject.Inject;
import java.util.List;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.ecovsl.api.Plugin;
import org.ecovsl.api.Road;
import org.ecovsl.api.TrafficModel;
import org.ecovsl.api.TrafficSink;
import org.ecovsl.control.ForwardingPlant;
import org.ecovsl.control.ModelPlant;

/** A stranger's model: a queue that the road's capacity serves. */
final class Gate implements TrafficModel {
    private final Road road;

    @Inject
    Gate(Road road) {
        this.road = road;
    }

    /** The installed parts, the model {@code gate} and the plant {@code gate-simulator}. */
    static Catalogue catalogue() {
        Stream<Plugin> installed = ServiceLoader.load(Plugin.class).stream().map(ServiceLoader.Provider::get);
        return new Catalogue(
                Stream.<Module>concat(installed, Stream.of(new Parts())).toList(), List.of());
    }

    @Override
    public double[] initialState(double[] control) {
        return new double[1];
    }

    @Override
    public void step(double[] state, double[] control, double[] demandVph, double stepH, TrafficSink sink) {
        double waitingVeh = state[0] + demandVph[0] * stepH;
        double servedVeh = Math.min(waitingVeh, road.capacityVph() * stepH);
        state[0] = waitingVeh - servedVeh;
        sink.queued(0, state[0] * stepH);
        sink.entered(0, servedVeh);
        sink.drove(0, servedVeh * road.lengthKm() / road.freeSpeedKmh(), road.freeSpeedKmh());
    }

    /** The same as a plant that does not say what it is. */
    static final class Simulator extends ForwardingPlant {
        @Inject
        Simulator(Road road) {
            super(new ModelPlant(new Gate(road)));
        }
    }

    private static final class Parts extends Plugin {
        @Override
        protected void configure() {
            addTrafficModel("gate", "A queue", Gate.class);
            addPlant("gate-simulator", "A queue", Simulator.class);
        }
    }
}
