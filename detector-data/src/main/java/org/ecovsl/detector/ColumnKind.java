package org.ecovsl.detector;

import java.util.regex.Pattern;

/** What the words in a column's name say that it holds. */
enum ColumnKind {
    FLOW(
            "flow|count(?![yr])|volum|intensi|kfz|veh|vph|verkehr|d[eé]bit|aantal|anzahl|traffic|fahrzeug|menge|^q(?![a-z])|^vol(?![a-z])"),
    SPEED("speed|snelheid|geschw|vitesse|veloc|km/?h|kph|mph|^v(?![a-z0-9])|^vmed$"),
    OCCUPANCY("occup|ocupa|beleg|bezetting|(?<![a-z])occ(?![a-z])"),
    LANE("lane|rijstrook|spur|fahrstreifen|voie|carril|corsia"),
    STATION(
            "station|site|detector|sensor|location|locatie|^zst$|^vds|^det_?id$|direction|richt(ung|ing)$|z(ä|ae)hlstelle|messstelle"),
    ABOUT_DATA(
            "gebruikte|waarneming|error|exclusion|observ|qualit|status|flag|valid|samples|points|occup|limit|percent|%|categor|type|(?<![a-z])(id|used)(?![a-z])"),

    /** A flow that is set, assumed or only a part of the traffic. */
    OTHER_FLOW(
            "(?<![a-z])(meter|metering|set|max|target|plan|planned)(?![a-z])|set.?point|command|capacity|soll|release|forecast|predict|aadt|heavy|truck|lkw|hgv"),

    /** A property of a single vehicle. */
    OF_A_VEHICLE(
            "class|klasse|length|l(ä|ae)nge|headway|gap|axle|weight|plate|(veh|vehicle|fahrzeug)\\W?_?\\W?(id|no|nr|type)(?![a-z])");

    private final Pattern words;

    ColumnKind(String words) {
        this.words = Pattern.compile("(?iu)" + words);
    }

    boolean isIn(String name) {
        return words.matcher(name).find();
    }
}
