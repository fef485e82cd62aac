package org.ecovsl.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.ecovsl.api.InputException;
import org.ecovsl.api.Layout;
import org.ecovsl.api.Settings;
import org.junit.jupiter.api.Test;

class ScheduleControllerTest {
    @Test
    void limitsChangeAtExactlyTheirTimes() {
        double changeH = 0.123456789;
        Outcome outcome =
                Loops.loop(Loops.schedule(changeH, 60), Loops.steady(1, 1000)).run(Noise.NONE, 0);
        assertThat(outcome.travelTimeMin()).isCloseTo(5 * changeH + 10 * (1 - changeH), within(1e-9));
        assertThat(outcome.warnings()).isEmpty();
    }

    @Test
    void aRiseIsWarnedOf() {
        Outcome outcome = Loops.loop(Loops.schedule(0, 90, 2, 105, 3, 110, 50, 120), Loops.DEMAND)
                .run(Noise.NONE, 0);
        assertThat(outcome.warnings())
                .singleElement()
                .asString()
                .contains("BLN", "from 90 to 105 km/h at 2 h", "2 rises");
    }

    @Test
    void badSchedulesAreRefusedWithTheirCause() {
        assertThatThrownBy(() -> Loops.schedule(0, 130))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("schedule: entry 1", "130", "free speed, 120");
        assertThatThrownBy(() -> Loops.schedule(-1, 90, 2, 0, 2, Double.NaN))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(
                        "entry 1 has the time -1", "entry 2 has the limit 0", "later time", "limit NaN");
        assertThatThrownBy(() -> Loops.scheduleOf(List.of(0, 90))).hasMessageContaining("pair of numbers");
        assertThatThrownBy(() -> Loops.scheduleOf("fast")).hasMessageContaining("[hours, km/h]");
        assertThatThrownBy(() -> new ScheduleController(Settings.DEFAULTS, Loops.SETUP, Layout.SINGLE_SIGN, Loops.ROAD))
                .hasMessageContaining("schedule: is missing");
    }
}
