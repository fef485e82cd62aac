package org.ecovsl.detector;

import java.util.Optional;

/** One way of writing a time in a column. A new one is a class that is added to {@link TimeForms}. */
interface TimeForm {
    /** The time that an entry gives. A form without dates counts from {@link Stamp#NO_DATE}. */
    Optional<Stamp> read(String text);

    /** Whether a column's name and entries show that it is in this form. */
    boolean fits(TimeSample column);

    boolean hasDate();

    /** For the user to verify, such as "minutes from zero"; empty if the entries speak for themselves. */
    default String description() {
        return "";
    }
}
