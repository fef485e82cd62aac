package org.ecovsl.copert;

import java.util.Locale;
import java.util.regex.Pattern;
import org.ecovsl.table.internal.Rows;

/** A column of the table of factors. */
enum Column {
    CATEGORY("category"),
    FUEL("fuel"),
    SEGMENT("segment"),
    EURO_STANDARD("eurostandard"),
    TECHNOLOGY("technology"),
    POLLUTANT("pollutant"),
    MODE("mode"),
    SLOPE("(road)?(slope|gradient)"),
    LOAD("load"),
    MIN_SPEED_KMH("minspeed(kmh)?"),
    MAX_SPEED_KMH("maxspeed(kmh)?"),
    ALPHA("alpha"),
    BETA("beta"),
    GAMMA("gamma"),
    DELTA("delta"),
    EPSILON("epsilon"),
    ZETA("zeta|zita"),
    ETA("eta|hta"),
    REDUCTION_FACTOR("reductionfactor");

    /** Its headings, ours and the guidebook's, as {@link Rows#key} gives them. */
    private final Pattern keys;

    Column(String keys) {
        this.keys = Pattern.compile(keys);
    }

    boolean hasKey(String key) {
        return keys.matcher(key).matches();
    }

    /** Whether a table may lack it, since it only chooses among the rows of a class. */
    boolean isOptional() {
        return this == MODE || this == SLOPE || this == LOAD;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
