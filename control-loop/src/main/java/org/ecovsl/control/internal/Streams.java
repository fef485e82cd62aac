package org.ecovsl.control.internal;

import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.rng.simple.RandomSource;

/** Random streams that depend on a seed, a run and a purpose, and on nothing else. */
public final class Streams {
    public static final long DEMAND = 1;
    public static final long PLANT = 2;
    public static final long DETECTORS = 3;
    public static final long CAPACITY = 4;

    private Streams() {}

    /** Each part is hashed before the next joins it, so that (seed, run + 1) and (seed + 1, run) share nothing. */
    public static long key(long seed, long run, long purpose) {
        return hash(hash(hash(seed) + run) + purpose);
    }

    public static ZigguratSampler.NormalizedGaussian gaussian(long key, int index) {
        return ZigguratSampler.NormalizedGaussian.of(RandomSource.XO_RO_SHI_RO_128_PP.create(hash(key + index)));
    }

    private static long hash(long value) {
        return RandomSource.SPLIT_MIX_64.create(value).nextLong();
    }
}
