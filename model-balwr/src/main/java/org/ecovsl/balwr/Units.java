package org.ecovsl.balwr;

/** Conversions to kilometres and hours. */
final class Units {
    /** 1 m/s² in km/h². */
    static final double KMH2_PER_MPS2 = 12_960;

    private Units() {}
}
