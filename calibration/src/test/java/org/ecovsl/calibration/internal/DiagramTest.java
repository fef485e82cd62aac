package org.ecovsl.calibration.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DiagramTest {
    private static final double FREE_KMH = 110;
    private static final double CAPACITY_VPH = 6000;

    /** 1000 intervals of free traffic up to capacity, and some on the congested branch, all without noise. */
    private static Diagram fit(int congested, double waveKmh, double drop, int wild) {
        double[] flowsVph = new double[1000 + congested];
        double[] speedsKmh = new double[flowsVph.length];
        for (int i = 0; i < 1000; i++) {
            flowsVph[i] = Math.min(CAPACITY_VPH, 1000 + 6.0 * i);
            speedsKmh[i] = FREE_KMH;
        }
        for (int i = 0; i < congested; i++) {
            double speedKmh = 10 + 55.0 * i / congested;
            double flowVph = (1 - drop) * CAPACITY_VPH * (1 + waveKmh / FREE_KMH) * speedKmh / (speedKmh + waveKmh);
            speedsKmh[1000 + i] = speedKmh;
            flowsVph[1000 + i] = i % 10 == 0 && i / 10 < wild ? 0.2 * flowVph : flowVph;
        }
        return Diagram.fit(flowsVph, speedsKmh, true);
    }

    @ParameterizedTest
    @CsvSource({"14, 0, 0", "24, 0.1, 0", "24, 0.1, 8"})
    void aKnownDiagramIsFoundEvenAmongWildRows(double waveKmh, double drop, int wild) {
        Diagram diagram = fit(200, waveKmh, drop, wild);
        assertThat(diagram.freeSpeedKmh()).isEqualTo(FREE_KMH);
        assertThat(diagram.waveSpeedKmh()).isCloseTo(waveKmh, within(0.01));
        assertThat(diagram.capacityVph()).isCloseTo(CAPACITY_VPH, within(1.0));
        assertThat(diagram.capacityDrop()).isCloseTo(drop, within(1e-3));
    }

    @Test
    void aFewSlowIntervalsFixNeitherWaveSpeedNorDrop() {
        Diagram diagram = fit(10, 24, 0.1, 0);
        assertThat(diagram.waveSpeedKmh()).isNaN();
        assertThat(diagram.capacityDrop()).isNaN();
        assertThat(diagram.capacityVph()).isEqualTo(CAPACITY_VPH);
    }
}
