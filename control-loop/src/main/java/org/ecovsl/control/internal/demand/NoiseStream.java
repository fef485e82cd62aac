package org.ecovsl.control.internal.demand;

import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.ecovsl.control.Noise;
import org.ecovsl.control.internal.Streams;

/** The factors by which {@link Noise} multiplies one origin's demand in one run, second by second. */
public final class NoiseStream {

    private final ZigguratSampler.NormalizedGaussian gaussian;
    private final double correlation;
    private final double innovationSd;
    private double departure;

    public NoiseStream(Noise noise, long run, int origin) {
        gaussian = Streams.gaussian(Streams.key(noise.seed(), run, Streams.DEMAND), origin);
        correlation = noise.correlation();
        innovationSd = noise.relativeSd() * Math.sqrt(1 - correlation * correlation);
        departure = noise.relativeSd() * gaussian.sample();
    }

    public double nextFactor() {
        departure = correlation * departure + innovationSd * gaussian.sample();
        return departure > -1 ? 1 + departure : 0;
    }
}
