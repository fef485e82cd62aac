package org.ecovsl.scenario.internal;

import static org.ecovsl.scenario.internal.CellGrid.ROUNDING_KM;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ecovsl.api.InputException;
import org.ecovsl.api.Parameter;
import org.ecovsl.api.Road;
import org.ecovsl.api.Settings;

/** Reads the places of the {@code corridor} block, chooses the cells for them, and says which had to move. */
public final class CorridorPlaces {
    private static final int MAX_CELLS = 20_000;

    /** The shortest cell sets the time step of the whole road: 50 m allow 1.5 s at 120 km/h. */
    private static final double SHORTEST_KM = 0.05;

    private final Settings given;
    private final Road road;
    private final List<Place> places = new ArrayList<>();
    private final Placement placement;
    private final String whyMoved;

    /** How many cells the road would have without any place. */
    final int evenCells;

    /** No cell is shorter than this. */
    public final double shortestKm;

    /**
     * Cuts the road.
     *
     * @param stableKm the least length of a cell that the models need for {@code step_s}, as far as it is known
     * @throws InputException if a place is off the road, or a stretch has no length
     */
    CorridorPlaces(Settings given, Road road, double stableKm) {
        this.given = given;
        this.road = road;
        evenCells = (int) Math.max(1, Math.round(road.lengthKm() / given.get(CorridorKeys.CELL)));
        refuseTooMany(evenCells);
        read();
        double usualShortestKm = Math.min(SHORTEST_KM, evenKm() / 2);
        double stepKm = Math.max(stableKm, given.find(CorridorKeys.STEP).orElse(0.0) / 3600 * fastestWaveKmh());
        shortestKm = Math.max(usualShortestKm, Math.min(evenKm(), stepKm));

        Placement even = Placement.even(places, road.lengthKm(), evenCells);
        boolean fitsEvenCells = places.stream().allMatch(this::isOnEvenGrid) && even.keepsOrder();
        // Stretches that overlap a little may still meet at one boundary of equal cells.
        Optional<Placement> spaced = fitsEvenCells || overlap(Place.Kind.SECTION) || overlap(Place.Kind.SIGN)
                ? Optional.empty()
                : Placement.spaced(places, road.lengthKm(), evenCells, shortestKm);
        placement = spaced.orElse(even);
        refuseTooMany(placement.grid().cells());
        if (spaced.isPresent()) {
            whyMoved = "so that no cell is shorter than " + rounded(shortestKm) + " km"
                    + (shortestKm > usualShortestKm ? ", as corridor.step_s requires." : ".");
        } else if (fitsEvenCells) {
            whyMoved = "since it needs a cell between it and the road's end.";
        } else {
            whyMoved = "the nearest boundary of equal cells, since the places overlap or leave no room for cells of "
                    + rounded(shortestKm) + " km." + (even.keepsOrder() ? "" : " The order of ramps has changed.");
        }
    }

    /**
     * Puts other places on the cells of a road that has been cut already.
     *
     * @throws InputException as the other constructor does
     */
    CorridorPlaces(Settings given, CorridorPlaces cut) {
        this.given = given;
        road = cut.road;
        evenCells = cut.evenCells;
        shortestKm = cut.shortestKm;
        read();
        placement = cut.placement.with(places);
        whyMoved = "the nearest boundary of the model's cells, which the plant shares.";
    }

    private static void refuseTooMany(int cells) {
        if (cells > MAX_CELLS) {
            throw new InputException("cell_km: gives " + cells + " cells, but the limit is " + MAX_CELLS + ".");
        }
    }

    private static Parameter<List<Settings>> listOf(Place.Kind kind) {
        return switch (kind) {
            case SECTION -> CorridorKeys.SECTIONS;
            case ON_RAMP -> CorridorKeys.ON_RAMPS;
            case OFF_RAMP -> CorridorKeys.OFF_RAMPS;
            case INCIDENT -> CorridorKeys.INCIDENTS;
            case SIGN -> CorridorKeys.SIGNS;
            case ROAD_END -> throw new IllegalArgumentException("The road's ends are in no list.");
        };
    }

    List<Settings> items(Place.Kind kind) {
        return given.find(listOf(kind)).orElse(List.of());
    }

    private void read() {
        List<String> problems = new ArrayList<>();
        for (Place.Kind kind : Stream.of(Place.Kind.values()).skip(1).toList()) {
            String list = listOf(kind).key();
            List<Parameter<Double>> keys =
                    kind.isStretch() ? List.of(CorridorKeys.FROM, CorridorKeys.TO) : List.of(CorridorKeys.AT);
            List<Settings> items = items(kind);
            for (int index = 0; index < items.size(); index++) {
                Settings item = items.get(index);
                for (Parameter<Double> key : keys) {
                    places.add(new Place(kind, index, key.key(), item.get(key)));
                    if (item.get(key) > road.lengthKm()) {
                        problems.add(list + ": " + key.key() + " is " + Text.number(item.get(key))
                                + ", but must be at most road.length_km (" + Text.number(road.lengthKm()) + ").");
                    }
                }
                if (kind.isStretch() && item.get(CorridorKeys.TO) <= item.get(CorridorKeys.FROM)) {
                    problems.add(list + ": item " + (index + 1) + ": to_km must be after from_km.");
                }
            }
        }
        if (!problems.isEmpty()) {
            throw new InputException(problems.stream().distinct().toList());
        }
    }

    private double fastestWaveKmh() {
        return items(Place.Kind.SECTION).stream()
                .flatMap(item -> Stream.of(item.find(Keys.FREE_SPEED), item.find(Keys.WAVE_SPEED)))
                .flatMap(Optional::stream)
                .reduce(Math.max(road.freeSpeedKmh(), road.waveSpeedKmh()), Math::max);
    }

    private boolean isOnEvenGrid(Place place) {
        return Math.abs(Math.IEEEremainder(place.km(), evenKm())) < ROUNDING_KM;
    }

    private boolean overlap(Place.Kind kind) {
        List<Settings> sorted = items(kind).stream()
                .sorted(Comparator.comparingDouble(item -> item.get(CorridorKeys.FROM)))
                .toList();
        return IntStream.range(1, sorted.size())
                .anyMatch(i ->
                        sorted.get(i).get(CorridorKeys.FROM) < sorted.get(i - 1).get(CorridorKeys.TO) - ROUNDING_KM);
    }

    public double evenKm() {
        return road.lengthKm() / evenCells;
    }

    public CellGrid grid() {
        return placement.grid();
    }

    /** The index of the boundary that a key of an item is at. */
    int boundary(Place.Kind kind, int item, Parameter<Double> key) {
        return placement.boundary(place(kind, item, key.key()));
    }

    private Place place(Place.Kind kind, int item, String key) {
        return places.stream()
                .filter(place -> place.kind() == kind
                        && place.item() == item
                        && place.key().equals(key))
                .findFirst()
                .orElseThrow();
    }

    /** A sentence for each place that is not where the scenario puts it. */
    List<String> notes() {
        return places.stream()
                .filter(place -> Math.abs(placement.km(place) - place.km()) > ROUNDING_KM)
                .map(place -> place.label() + " moved from " + Text.number(place.km()) + " to "
                        + rounded(placement.km(place)) + " km, " + whyMoved)
                .toList();
    }

    private static String rounded(double km) {
        return Text.number(Math.rint(1e4 * km) / 1e4);
    }
}
