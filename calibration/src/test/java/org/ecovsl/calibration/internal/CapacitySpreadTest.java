package org.ecovsl.calibration.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.ecovsl.api.Settings;
import org.ecovsl.detector.DetectorFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CapacitySpreadTest {
    private static final double BUSY = 1.3;
    private static final double QUIET = 0.6;

    @TempDir
    Path folder;

    private CapacitySpread fit(SyntheticStation station) throws IOException {
        return fit(station.csv(), Settings.DEFAULTS);
    }

    private CapacitySpread fit(String csv, Settings options) throws IOException {
        return CapacitySpread.fit(
                DetectorFile.read(Files.writeString(folder.resolve("station.csv"), csv), options), 110);
    }

    private static SyntheticStation station() {
        return new SyntheticStation(1, 0.04, 0.6);
    }

    /** Noise alone varies the peaks by 1% without correlation, and by 1.8% with it. */
    @ParameterizedTest
    @CsvSource({"0, 0, 0.005", "0, 0.6, 0.01", "0.03, 0, 0.005", "0.03, 0.6, 0.005", "0.08, 0.6, 0.01"})
    void aKnownSpreadIsToldFromNoise(double spread, double correlation, double tolerance) throws IOException {
        SyntheticStation station = new SyntheticStation(1, 0.04, correlation).days(150, spread, BUSY);
        Estimate sd = fit(station).relativeSd();
        assertThat(sd.value()).isCloseTo(station.drawnSpread(), within(tolerance));
        assertThat(station.drawnSpread()).isBetween(sd.lower(), sd.upper());
    }

    @Test
    void quietDaysChangeNothing() throws IOException {
        CapacitySpread alone = fit(station().days(40, 0.03, BUSY));
        CapacitySpread mixed = fit(station().days(40, 0.03, BUSY).days(16, 0.03, QUIET));
        assertThat(mixed.relativeSd().value()).isCloseTo(alone.relativeSd().value(), within(1e-4));
        assertThat(mixed.days()).isEqualTo(alone.days());
        assertThat(mixed.note()).contains("below it: 16");
    }

    @Test
    void theBestDaysCountAlthoughTheyHaveNoQueue() throws IOException {
        SyntheticStation station = station().days(300, 0.08, 1.05);
        CapacitySpread spread = fit(station);
        assertThat(spread.days()).isLessThan(240);
        assertThat(spread.relativeSd().value()).isCloseTo(station.drawnSpread(), within(0.01));
    }

    @Test
    void daysWithAnIncidentAreLeftOut() throws IOException {
        CapacitySpread alone = fit(station().days(40, 0.03, BUSY));
        CapacitySpread mixed =
                fit(station().days(40, 0.03, BUSY).incidents(3, BUSY, 0, 0.7).incidents(2, QUIET, 7, 0.4));
        assertThat(mixed.relativeSd().value()).isCloseTo(alone.relativeSd().value(), within(0.003));
        assertThat(mixed.days()).isBetween(alone.days(), 40);
    }

    @Test
    void aQueueLongAfterThePeakDoesNotMakeThePeakACapacity() throws IOException {
        assertThat(fit(station().incidents(20, 0.9, 10, 0.2)).days()).isZero();
    }

    @Test
    void aRoadThatQueuesOnlyAfterIncidentsGivesNoEstimate() throws IOException {
        CapacitySpread spread = fit(station().days(30, 0, 0.9).incidents(10, 0.9, 0, 0.6));
        assertThat(spread.forScenario()).isEmpty();
        assertThat(spread.note()).contains("may come from incidents or from downstream");
    }

    @ParameterizedTest
    @CsvSource({"0, 20", "1, 0", "7, 20"})
    void tooFewDaysAtCapacityGiveNoEstimate(int busy, int quiet) throws IOException {
        CapacitySpread spread = fit(station().days(busy, 0, BUSY).days(quiet, 0, QUIET));
        assertThat(spread.forScenario()).isEmpty();
        assertThat(spread.days()).isEqualTo(busy);
        assertThat(spread.note()).contains("not estimated: it needs 8 days");
    }

    @Test
    void peaksThatCannotBeToldFromNoiseGiveNoEstimate() throws IOException {
        CapacitySpread spread = fit(station().days(10, 0.03, BUSY).csv(), new Settings(Map.of("interval_min", 60.0)));
        assertThat(spread.forScenario()).isEmpty();
        assertThat(spread.note()).contains("from their noise");
    }

    @Test
    void identicalDaysHaveNoSpread() throws IOException {
        assertThat(fit(new SyntheticStation(1, 0, 0).days(10, 0, BUSY)).forScenario())
                .hasValue(0);
    }

    @Test
    void theScenarioTakesNoMoreThanItsKeyAllows() {
        assertThat(new CapacitySpread(new Estimate(0.4, 0.3, 0.5), 20, "").forScenario())
                .hasValue(0.3);
    }
}
