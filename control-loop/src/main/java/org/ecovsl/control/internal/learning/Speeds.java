package org.ecovsl.control.internal.learning;

import java.util.List;
import org.ecovsl.api.Compliance;
import org.ecovsl.api.doubt.Uncertain;

/**
 * Learns the free speed vf of each stretch, and the drivers' non-compliance alpha. Traffic that no queue holds back runs
 * at {@code min(vf, (1 + alpha) limit)}, so each speed tells of one or the other.
 */
final class Speeds {
    /** How far both are doubted at first. */
    private static final double FIRST_SD = 0.1;

    /** Real traffic slows as it thickens, which a triangular diagram can follow only if its free speed moves quickly. */
    private static final double FREE_SD_IN_A_MINUTE = 0.02;

    private static final double COMPLIANCE_SD_IN_A_MINUTE = 0.005;

    /** Two speeds that are closer than this share cannot be told apart. */
    private static final double APART = 0.02;

    private final List<Wanderer> freeKmh;

    /** 1 + alpha. */
    private final Wanderer keptShare;

    Speeds(List<Double> statedKmh, Compliance stated) {
        freeKmh = statedKmh.stream()
                .map(speed -> new Wanderer(speed, FIRST_SD, FREE_SD_IN_A_MINUTE))
                .toList();
        keptShare = new Wanderer(stated.factor(), FIRST_SD, COMPLIANCE_SD_IN_A_MINUTE);
    }

    void reset() {
        freeKmh.forEach(Wanderer::reset);
        keptShare.reset();
    }

    /** The speed of unhindered traffic on a stretch; the limit is infinite where there is no sign. */
    double unhinderedKmh(int stretch, double limitKmh) {
        return Math.min(freeKmh.get(stretch).value(), keptShare.value() * limitKmh);
    }

    /** Takes in the speed of unhindered traffic that no limit below the highest holds back. */
    void seeFree(int stretch, double speedKmh, double limitKmh, double relativeSd, double timeH) {
        Wanderer free = freeKmh.get(stretch);
        if (speedKmh > free.value() || speedKmh < (1 - APART) * keptShare.value() * limitKmh) {
            free.see(speedKmh, relativeSd, timeH);
        }
    }

    /** Takes in the speed of unhindered traffic under a lowered limit. */
    void seeLimited(int stretch, double speedKmh, double limitKmh, double relativeSd, double timeH) {
        double free = freeKmh.get(stretch).value();
        if (speedKmh < (1 - APART) * free || speedKmh > keptShare.value() * limitKmh) {
            keptShare.see(speedKmh / limitKmh, relativeSd, timeH);
        }
    }

    Uncertain freeSpeedKmh(int stretch) {
        return new Uncertain(freeKmh.get(stretch).value(), freeKmh.get(stretch).sd());
    }

    Uncertain nonCompliance() {
        return new Uncertain(keptShare.value() - 1, keptShare.sd());
    }
}
