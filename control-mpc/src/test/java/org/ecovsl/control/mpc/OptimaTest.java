package org.ecovsl.control.mpc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ecovsl.api.Command;
import org.ecovsl.api.ControlSetup;
import org.ecovsl.api.Controller;
import org.ecovsl.api.DemandProfile;
import org.ecovsl.api.Measurement;
import org.ecovsl.api.Objective;
import org.ecovsl.api.Objective.SpeedBasis;
import org.ecovsl.api.Road;
import org.ecovsl.api.SolveCounts;
import org.ecovsl.control.Outcome;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The references come from a dynamic programme and, on the running basis, from Pontryagin's conditions too. */
class OptimaTest {
    private static final boolean[] BOTH = {false, true};

    @ParameterizedTest
    @CsvSource({"8400, 1, 0.086039", "8400, 2, 0.066846", "7669, 1, 0.117537", "7669, 2, 0.088388"})
    void runningBasis(double capacityVph, int thirds, double optimum) {
        for (boolean drop : BOTH) {
            for (boolean direct : BOTH) {
                Rig rig = Rig.paper(capacityVph, thirds / 3.0, SpeedBasis.RUNNING, drop);
                assertThat(rig.run(rig.openLoop(direct)).objective()).isCloseTo(optimum, withinPercentage(0.05));
                assertThat(rig.run(rig.mpc(direct)).objective()).isCloseTo(optimum, withinPercentage(0.15));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"8400, 1, 0.081898", "8400, 2, 0.061542", "7669, 1, 0.104693", "7669, 2, 0.071074"})
    void journeyBasis(double capacityVph, int thirds, double optimum) {
        Rig lwr = Rig.paper(capacityVph, thirds / 3.0, SpeedBasis.JOURNEY, false);
        for (boolean direct : BOTH) {
            assertThat(lwr.run(lwr.openLoop(direct)).objective()).isCloseTo(optimum, withinPercentage(0.15));
        }
        assertThat(lwr.run(lwr.mpc(false)).objective()).isCloseTo(optimum, withinPercentage(0.15));
        Rig bounded = Rig.paper(capacityVph, thirds / 3.0, SpeedBasis.JOURNEY, true);
        assertThat(bounded.run(bounded.openLoop(false)).objective())
                .isGreaterThan(optimum)
                .isCloseTo(bounded.run(bounded.openLoop(true)).objective(), withinPercentage(0.2));
    }

    @Property(tries = 120, seed = "11")
    void randomRoadsWithSeveralPeaks(
            @ForAll long seed, @ForAll boolean drop, @ForAll SpeedBasis basis, @ForAll boolean closed) {
        SplittableRandom random = new SplittableRandom(seed);
        Road road = new Road(
                random.nextDouble(4, 25),
                random.nextDouble(100, 130),
                random.nextDouble(14, 28),
                random.nextDouble(3000, 10000));
        double[] flows = random.doubles(7, 0.65, 1.1)
                .map(share -> share * road.capacityVph())
                .toArray();
        double[] times = IntStream.range(0, 7)
                .mapToDouble(i -> 0.25 * i + 0.1 * random.nextDouble())
                .toArray();
        DemandProfile demand = random.nextBoolean()
                ? DemandProfile.linear(times, flows)
                : DemandProfile.held(random.nextDouble(0.1, 0.25), flows);
        ControlSetup setup = new ControlSetup(random.nextDouble(30, 70), road.freeSpeedKmh(), 1.0 / 60, 2);
        double weight = random.nextDouble(basis == SpeedBasis.RUNNING ? 1 : 0.75);
        Rig rig = new Rig(road, demand, setup, Objective.paper(weight).withSpeedBasis(basis), drop);
        double bestConstant = DoubleStream.iterate(setup.maxLimitKmh(), v -> v >= setup.minLimitKmh(), v -> v - 2)
                .map(rig::objectiveAt)
                .min()
                .orElseThrow();
        boolean receding = closed && !(drop && basis == SpeedBasis.JOURNEY);
        double[] objectives = new double[2];
        for (int solver = 0; solver < 2; solver++) {
            Outcome outcome = rig.run(checked(receding ? rig.mpc(solver == 1) : rig.openLoop(solver == 1), rig));
            assertThat(outcome.vehicles()).isCloseTo(demand.vehicles(), withinPercentage(1e-7));
            assertThat(outcome.objective()).isLessThanOrEqualTo(bestConstant * (1 + 1e-5));
            objectives[solver] = outcome.objective();
        }
        assertThat(objectives[0]).isCloseTo(objectives[1], withinPercentage(basis == SpeedBasis.RUNNING ? 0.05 : 0.2));
    }

    /** Checks every command against the limits and the BLN bound. */
    private static Controller checked(Controller controller, Rig rig) {
        return new Controller() {
            @Override
            public void decide(Measurement measurement, Command command) {
                controller.decide(measurement, command);
                double startKmh = command.start(0);
                assertThat(startKmh).isBetween(rig.setup().minLimitKmh(), measurement.control(0));
                assertThat(command.end(0))
                        .isBetween(rig.setup().minLimitKmh(), rig.setup().maxLimitKmh());
                assertThat((command.end(0) - startKmh) / command.durationH())
                        .isLessThanOrEqualTo(startKmh * startKmh / rig.road().lengthKm() + 1e-6);
            }

            @Override
            public SolveCounts solves() {
                return controller.solves();
            }
        };
    }

    @Property(tries = 8, seed = "12")
    void extremesGiveSensibleResults(@ForAll boolean drop, @ForAll boolean direct, @ForAll SpeedBasis basis) {
        Rig paper = Rig.paper(8400, 0, basis, drop);
        ControlSetup brief = new ControlSetup(40, 120, 1.0 / 30, 1);
        Rig timeOnly = new Rig(paper.road(), paper.demand(), brief, paper.objective(), drop);
        assertThat(timeOnly.run(timeOnly.mpc(direct)).travelTimeMin()).isCloseTo(5.264739, withinPercentage(0.02));

        Rig emissionsOnly = Rig.paper(8400, 1, basis, drop);
        assertThat(emissionsOnly.run(emissionsOnly.openLoop(direct)).objective())
                .isLessThanOrEqualTo(emissionsOnly.objectiveAt(80));

        Objective third = Objective.paper(1.0 / 3).withSpeedBasis(basis);
        Rig fixed = new Rig(paper.road(), paper.demand(), new ControlSetup(90, 90, 1.0 / 30, 1), third, drop);
        assertThat(fixed.run(fixed.mpc(direct)).travelTimeMin()).isCloseTo(8.053739, withinPercentage(0.02));

        Rig empty = new Rig(paper.road(), DemandProfile.held(1, new double[] {0}), brief, third, drop);
        assertThat(empty.run(empty.mpc(direct)).vehicles()).isZero();

        Rig flooded = empty.with(DemandProfile.held(2, new double[] {30000}));
        assertThat(flooded.run(flooded.mpc(direct)).objective()).isLessThanOrEqualTo(flooded.objectiveAt(120) * 1.0001);
    }
}
