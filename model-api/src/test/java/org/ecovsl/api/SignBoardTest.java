package org.ecovsl.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class SignBoardTest {
    private static ControlSetup setup(double minKmh, double maxKmh, SignRules rules) {
        return new ControlSetup(minKmh, maxKmh, 1, 4).withSignRules(rules);
    }

    @Test
    void theLevelsAreTheMultiplesInRangeAndTheHighestLimit() {
        SignRules rules = new SignRules(20, 20, 20, 0);
        assertThat(new SignBoard(setup(45, 106.6, rules), 1).levelsKmh()).containsExactly(60, 80, 100, 106.6);
        assertThat(new SignBoard(setup(40, 80, rules), 1).levelsKmh()).containsExactly(40, 60, 80);
        assertThat(new SignBoard(setup(95, 95, rules), 1).levelsKmh()).containsExactly(95);
    }

    @Test
    void aLowLimitTakesItsNeighboursDownStepByStep() {
        SignBoard board = new SignBoard(setup(40, 120, new SignRules(10, 30, 20, 0)), 3);
        List<double[]> shown = new ArrayList<>();
        for (int step = 0; step < 3; step++) {
            shown.add(new double[] {120, 120, 44});
            board.moveTowards(shown.get(step));
        }
        assertThat(shown)
                .containsExactly(new double[] {90, 90, 90}, new double[] {80, 60, 60}, new double[] {80, 60, 40});
    }

    @Property(seed = "7", tries = 200)
    void anyWishesGiveLimitsThatKeepEveryRule(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double increment = 5 * random.nextInt(1, 5);
        SignRules rules = new SignRules(
                increment, increment * random.nextDouble(1, 4), increment * random.nextDouble(1, 4), random.nextInt(4));
        double maxKmh = random.nextDouble(60, 130);
        int signs = random.nextInt(1, 6);
        SignBoard board = new SignBoard(setup(20, maxKmh, rules), signs);
        double[] last = DoubleStream.generate(() -> maxKmh).limit(signs).toArray();
        int[] changedAt = IntStream.generate(() -> -10).limit(signs).toArray();
        for (int step = 0; step < 30; step++) {
            double[] limits = random.doubles(signs, 0, 150).toArray();
            board.moveTowards(limits);
            board.advance(1);
            for (int sign = 0; sign < signs; sign++) {
                assertThat(limits[sign] == maxKmh || limits[sign] % increment == 0)
                        .isTrue();
                assertThat(limits[sign])
                        .isBetween(20.0, maxKmh)
                        .isCloseTo(last[sign], within(rules.maxChangeKmh() + 1e-6));
                assertThat(limits[sign])
                        .isCloseTo(limits[Math.max(0, sign - 1)], within(rules.maxDifferenceKmh() + 1e-6));
                if (limits[sign] != last[sign]) {
                    assertThat((double) step - changedAt[sign]).isGreaterThanOrEqualTo(rules.minHoldH());
                    changedAt[sign] = step;
                }
            }
            last = limits;
        }
    }
}
