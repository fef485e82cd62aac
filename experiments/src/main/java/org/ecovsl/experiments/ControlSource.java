package org.ecovsl.experiments;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.ecovsl.api.ControlSetup;
import org.ecovsl.api.Parameter;
import org.ecovsl.experiments.internal.Text;

/** Reads the keys of {@code control} that every controller must respect. */
final class ControlSource {
    private ControlSource() {}

    /**
     * Nothing if a key has a problem.
     *
     * @param drivenShare the speed under the highest useful limit, as a share of it
     */
    static Optional<ControlSetup> read(Block block, Optional<Double> freeSpeed, double drivenShare) {
        Optional<ControlSetup> plain = withoutRules(block, freeSpeed, drivenShare);
        block.expect("signs");
        return block.given("signs").isEmpty()
                ? plain
                : FieldKeys.signRules(block.child("signs"))
                        .flatMap(rules -> plain.map(bare -> bare.withSignRules(rules)));
    }

    private static Optional<ControlSetup> withoutRules(Block block, Optional<Double> freeSpeed, double drivenShare) {
        Optional<Double> freeLimit =
                freeSpeed.map(speed -> drivenShare == 1 ? speed : Math.rint(10 * speed / drivenShare) / 10);
        Optional<Double> max = block.read(Keys.MAX_LIMIT, freeLimit);
        Optional<Double> min =
                block.read(Keys.MIN_LIMIT, max.map(highest -> Math.min(Keys.USUAL_MIN_LIMIT_KMH, highest)));
        Optional<Double> stepS = block.read(Keys.STEP);
        Optional<Double> horizonH = block.read(Keys.HORIZON);
        List<String> problems = Stream.of(
                        exceeds(
                                Keys.MAX_LIMIT,
                                max,
                                "road." + Keys.FREE_SPEED.key()
                                        + (drivenShare == 1 ? "" : " / (1 + road.non_compliance)"),
                                freeLimit),
                        exceeds(Keys.MIN_LIMIT, min, "control." + Keys.MAX_LIMIT.key(), max),
                        horizonH.flatMap(hours -> stepS.flatMap(seconds -> Limits.horizonProblem(hours, seconds))))
                .flatMap(Optional::stream)
                .toList();
        problems.forEach(block::problem);
        return problems.isEmpty()
                ? Resolution.ifAll(
                        () -> new ControlSetup(
                                min.orElseThrow(),
                                max.orElseThrow(),
                                stepS.orElseThrow() / 3600,
                                horizonH.orElseThrow()),
                        min,
                        max,
                        stepS,
                        horizonH)
                : Optional.empty();
    }

    private static Optional<String> exceeds(
            Parameter<Double> key, Optional<Double> value, String boundKey, Optional<Double> bound) {
        return value.flatMap(given -> bound.filter(highest -> given > highest)
                .map(highest -> key.key() + ": is " + Text.number(given) + ", but must be at most " + boundKey + " ("
                        + Text.number(highest) + ")."));
    }
}
