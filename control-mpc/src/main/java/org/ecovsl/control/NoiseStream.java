package org.ecovsl.control;

import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.rng.simple.RandomSource;

/** The factors by which {@link Noise} multiplies one origin's demand in one run, second by second. */
final class NoiseStream {
    /** Keeps these streams apart from any that the same seed and run give for another purpose. */
    private static final long DEMAND_PURPOSE = 1;

    private final ZigguratSampler.NormalizedGaussian gaussian;
    private final double correlation;
    private final double innovationSd;
    private double departure;

    NoiseStream(Noise noise, long run, int origin) {
        // Each part is hashed before the next joins it, so that (seed, run + 1) and (seed + 1, run) share nothing.
        long key = hash(hash(hash(hash(noise.seed()) + run) + DEMAND_PURPOSE) + origin);
        gaussian = ZigguratSampler.NormalizedGaussian.of(RandomSource.XO_RO_SHI_RO_128_PP.create(key));
        correlation = noise.correlation();
        innovationSd = noise.relativeSd() * Math.sqrt(1 - correlation * correlation);
        departure = noise.relativeSd() * gaussian.sample();
    }

    private static long hash(long value) {
        return RandomSource.SPLIT_MIX_64.create(value).nextLong();
    }

    double nextFactor() {
        departure = correlation * departure + innovationSd * gaussian.sample();
        return departure > -1 ? 1 + departure : 0;
    }
}
