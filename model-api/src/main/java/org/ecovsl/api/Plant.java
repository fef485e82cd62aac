package org.ecovsl.api;

/** The traffic that is controlled: a model, or an outside simulator. The controller sees only its measurements. */
public interface Plant extends AutoCloseable {
    /** The sizes of the demand and control vectors. */
    Layout layout();

    /** The longest step that {@link #advance} takes. */
    double maxStepH();

    /** Begins a run under the given control, forgetting any earlier run. */
    void start(double[] control);

    /** Advances with control and demand held; the arguments are those of {@link TrafficModel#step}. */
    void advance(double[] control, double[] demandVph, double stepH, TrafficSink sink);

    /** Adds queues, flows and speeds to a measurement whose time, controls and demand are filled in. */
    void measure(Measurement measurement);

    /** The vehicles waiting at all origins. */
    double queueVeh();

    /** Whether the sink has been told the whole trip of every vehicle that has arrived. */
    default boolean isDrained() {
        return queueVeh() <= 0;
    }

    /** Releases outside resources. */
    @Override
    default void close() {}
}
