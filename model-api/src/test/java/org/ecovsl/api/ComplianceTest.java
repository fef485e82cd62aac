package org.ecovsl.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

/** The rule for non-compliance, on both sides of the free speed. */
class ComplianceTest {
    private final Compliance drivers = new Compliance(0.25);

    @Test
    void driversExceedTheLimitUpToTheFreeSpeed() {
        assertThat(drivers.keptKmh(80, 120)).isEqualTo(100);
        assertThat(drivers.shownKmh(100)).isEqualTo(80);
        assertThat(drivers.keptKmh(100, 120)).isEqualTo(120);
        assertThat(drivers.keptKmh(Double.NaN, 120)).isEqualTo(120);
    }

    @Test
    void aLimitHasASlopeUpToWhereItStopsBinding() {
        assertThat(drivers.keptSlope(96, 120)).isEqualTo(1.25);
        assertThat(drivers.keptSlope(97, 120)).isZero();
    }

    @Test
    void driversMustMove() {
        assertThatThrownBy(() -> new Compliance(-1)).hasMessageContaining("above -1");
    }
}
