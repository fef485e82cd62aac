package org.ecovsl.api;

/** Works out the state of the road from what detectors report. */
public interface Estimator {
    /**
     * Completes a measurement in place, once before each decision. On entry, demands, flows and speeds are means over
     * the control step that ended {@link Measurement#ageH()} ago, and NaN where no detector reported. On return they
     * describe the present, as do the queues and densities.
     */
    void estimate(Measurement measurement);

    /** An estimator that runs this one, and then another. */
    default Estimator andThen(Estimator next) {
        Estimator first = this;
        return new Estimator() {
            @Override
            public void estimate(Measurement measurement) {
                first.estimate(measurement);
                next.estimate(measurement);
            }

            @Override
            public void reset() {
                first.reset();
                next.reset();
            }
        };
    }

    /** Forgets the run so far. */
    default void reset() {}
}
