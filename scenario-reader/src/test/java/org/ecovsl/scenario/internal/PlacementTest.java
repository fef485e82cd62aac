package org.ecovsl.scenario.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class PlacementTest {

    @Test
    void crowdedPlacesKeepTheirOrderAndNoCellIsTooShort() {
        Random random = new Random(1);
        for (int draw = 0; draw < 500; draw++) {
            List<Place> places = new ArrayList<>();
            double startKm = random.nextInt(3) * 1.85;
            for (int item = 0; item < 8; item++) {
                Place.Kind kind = Place.Kind.values()[1 + random.nextInt(5)];
                double km = startKm + random.nextDouble(0.2);
                places.add(new Place(kind, item, kind.isStretch() ? "from_km" : "at_km", km));
                if (kind.isStretch()) {
                    places.add(new Place(kind, item, "to_km", km + random.nextDouble(0.1)));
                }
            }
            Placement placement = Placement.spaced(places, 4, 8, 0.05).orElseThrow();
            for (int cell = 0; cell < placement.grid().cells(); cell++) {
                assertThat(placement.grid().lengthKm(cell)).isBetween(0.05 - 1e-9, 0.75);
            }
            for (Place first : places) {
                places.stream()
                        .filter(second -> second.km() > first.km())
                        .forEach(second -> assertThat(placement.boundary(second) - placement.boundary(first))
                                .isGreaterThanOrEqualTo(first.needsACellBefore(second) ? 1 : 0));
            }
        }
    }
}
