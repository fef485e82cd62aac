package org.ecovsl.table.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.DoublePredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A workbook's number format. A workbook stores a date as a number of days, and only the format tells the two apart. */
final class CellFormat {
    static final CellFormat GENERAL = always(Kind.NUMBER);

    /** Quoted text; an escape, a space as wide as a character, or a fill; brackets; the word for no format; the rest. */
    private static final Pattern TOKEN = Pattern.compile("(?s)\"[^\"]*+\"?|[\\\\_*].|\\[[^]]*+]|general|standard|g/|.");

    private static final Pattern CONDITION = Pattern.compile("\\[ *(<=|>=|<>|<|>|=) *(-?\\d*+\\.?\\d*+(?<=\\d)) *]");
    private static final int MAX_CODE_CHARS = 1000;

    /** What a format shows. */
    enum Kind {
        NUMBER,
        DATE,
        DATE_AND_TIME,
        /** A time of day, which starts again after 24 hours. */
        CLOCK,
        /** Hours that go on past 24. */
        ELAPSED,
        /** A date in some countries, and a time in others. */
        DATE_OR_CLOCK
    }

    /** A part of a format, between semicolons. */
    private record Section(DoublePredicate applies, Kind kind) {}

    private final List<Section> sections;

    private CellFormat(List<Section> sections) {
        this.sections = sections;
    }

    private static CellFormat always(Kind kind) {
        return new CellFormat(List.of(new Section(value -> true, kind)));
    }

    /** A format that a workbook names by its number alone. From 27 to 58 most are East Asian, and from 71 on Thai. */
    static CellFormat builtIn(int id) {
        return always(
                switch (id) {
                    case 14, 15, 16, 17, 27, 28, 29, 30, 31, 36, 50, 51, 52, 53, 54, 57, 58, 71, 72, 73, 74, 81 ->
                        Kind.DATE;
                    case 22, 77 -> Kind.DATE_AND_TIME;
                    case 18, 19, 20, 21, 32, 33, 45, 47, 75, 76, 78, 80 -> Kind.CLOCK;
                    case 46, 79 -> Kind.ELAPSED;
                    case 34, 35, 55, 56 -> Kind.DATE_OR_CLOCK;
                    default -> Kind.NUMBER;
                });
    }

    /** Parses a code such as {@code dd/mm/yy} or {@code _-* #,##0\ _D_M_-;[Red]\-0}. */
    static CellFormat of(String code) {
        if (code.length() > MAX_CODE_CHARS) {
            return GENERAL;
        }
        List<Section> sections = new ArrayList<>();
        StringBuilder symbols = new StringBuilder();
        DoublePredicate applies = value -> true;
        for (Matcher tokens = TOKEN.matcher(code.toLowerCase(Locale.ROOT)); tokens.find(); ) {
            String token = tokens.group();
            Matcher condition = CONDITION.matcher(token);
            if (token.equals(";")) {
                sections.add(new Section(applies, kind(symbols.toString())));
                symbols.setLength(0);
                applies = value -> true;
            } else if (condition.matches()) {
                applies = test(condition.group(1), Double.parseDouble(condition.group(2)));
            } else if (token.length() == 1 || token.matches("\\[(h+|m+|s+)]")) {
                symbols.append(token);
            }
        }
        sections.add(new Section(applies, kind(symbols.toString())));
        return new CellFormat(sections);
    }

    private static DoublePredicate test(String relation, double bound) {
        return value -> relation.contains(value < bound ? "<" : value > bound ? ">" : "=");
    }

    /** The kind of a section without its literal text. A place for a digit makes it a number, whatever follows. */
    private static Kind kind(String symbols) {
        String rest = symbols.replaceAll("(?<=[s\\]])[.,]0+|am/pm|a/p", "");
        if (rest.matches("(?s).*[0#?@].*")) {
            return Kind.NUMBER;
        }
        boolean hasTime = rest.contains("h") || rest.contains("s");
        if (rest.contains("[")) {
            return Kind.ELAPSED;
        }
        // An "e" is the year of an era, and "aaa" a weekday. Beside hours or seconds, an "m" is a minute.
        if (rest.matches("(?s).*([yde]|aaa|mmm).*") || (rest.contains("m") && !hasTime)) {
            return hasTime ? Kind.DATE_AND_TIME : Kind.DATE;
        }
        return hasTime ? Kind.CLOCK : Kind.NUMBER;
    }

    /** What a value is shown as. The first section without a condition is for positive values, and no date is negative. */
    Kind kindOf(double value) {
        for (Section section : sections) {
            if (section.applies().test(value)) {
                return value < 0 ? Kind.NUMBER : section.kind();
            }
        }
        return Kind.NUMBER;
    }
}
