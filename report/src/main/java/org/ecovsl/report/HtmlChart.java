package org.ecovsl.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.HexFormat;
import java.util.List;

/** A chart in a page: an empty box, and the JSON from which page.js draws in it. */
final class HtmlChart {
    private static final int MAX_SERIES = 60;
    private static final int MAX_POINTS = 3000;
    private static final int MIN_POINTS = 16;
    private static final int MAX_LABELS = 100;
    private static final int MAX_TEXT = 200;
    /** About what two numbers and their punctuation take. */
    private static final int BYTES_PER_POINT = 24;

    private static final int DIGITS = 7;
    private static final JsonFactory JSON =
            JsonFactory.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();

    private HtmlChart() {}

    /** Thins the series until they take about {@code maxBytes}. */
    static void write(Chart chart, int maxBytes, Markup out) {
        List<Series> series = chart.series().subList(0, Math.min(chart.series().size(), MAX_SERIES));
        int points =
                Math.max(MIN_POINTS, Math.min(MAX_POINTS, maxBytes / BYTES_PER_POINT / Math.max(1, series.size())));
        String json = json(chart, series, points);
        while (json.length() > maxBytes && points > MIN_POINTS) {
            points = Math.max(MIN_POINTS, points / 2);
            json = json(chart, series, points);
        }
        out.raw("<figure class=\"chart\" id=\"chart-" + chart.id() + "\">")
                .element("figcaption", "", chart.title(), MAX_TEXT)
                .raw("<script type=\"application/json\">" + json + "</script>");
        HtmlTable.noteCut(series.size(), chart.series().size(), "series", out);
        out.raw("</figure>\n");
    }

    private static String json(Chart chart, List<Series> series, int maxPoints) {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = JSON.createGenerator(text)) {
            json.writeStartObject();
            json.writeStringField("x", line(chart.x().heading()));
            json.writeStringField("y", line(chart.y().heading()));
            json.writeArrayFieldStart("series");
            for (Series one : series) {
                write(withFewLabels(one, Math.min(MAX_LABELS, maxPoints)).thinned(maxPoints), json);
            }
            json.writeEndArray();
            json.writeEndObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        // Without a '<', nothing can end the script element or open a comment in it.
        return text.toString().replace("<", "\\u003c");
    }

    /** Thinning keeps every labelled point, and so many labels could not be read anyway. */
    private static Series withFewLabels(Series series, int maxLabels) {
        if (series.points().stream().filter(point -> !point.label().isEmpty()).count() <= maxLabels) {
            return series;
        }
        List<Point> bare = series.points().stream()
                .map(point -> new Point(point.x(), point.y(), point.upperY(), ""))
                .toList();
        return new Series(series.name(), series.style(), series.group(), bare);
    }

    /** A point is [x, y], in a band [x, lower, upper], then its label if it has one; a gap is null. */
    private static void write(Series series, JsonGenerator json) throws IOException {
        json.writeStartObject();
        json.writeStringField("name", line(series.name()));
        json.writeStringField("style", series.style().name());
        json.writeNumberField("group", series.group());
        json.writeStringField("colour", "#" + HexFormat.of().toHexDigits(Palette.rgb(series.group()), 6));
        json.writeArrayFieldStart("dashes");
        for (int length : Palette.dashes(series.group())) {
            json.writeNumber(length);
        }
        json.writeEndArray();
        json.writeArrayFieldStart("points");
        for (Point point : series.points()) {
            if (!point.isFinite()) {
                json.writeNull();
                continue;
            }
            json.writeStartArray();
            json.writeNumber(shortened(point.x()));
            json.writeNumber(shortened(point.y()));
            if (series.style() == Series.Style.BAND) {
                json.writeNumber(shortened(point.upperY()));
            }
            if (!point.label().isEmpty()) {
                json.writeString(line(point.label()));
            }
            json.writeEndArray();
        }
        json.writeEndArray();
        json.writeEndObject();
    }

    /** A JSON number of {@link #DIGITS} significant digits, at a fraction of the cost of a BigDecimal. */
    private static String shortened(double value) {
        if (Math.abs(value) < 1e-300) {
            return "0";
        }
        int exponent = (int) Math.floor(Math.log10(Math.abs(value))) - (DIGITS - 1);
        long digits = Math.round(value / Math.pow(10, exponent));
        for (; digits % 10 == 0; digits /= 10) {
            exponent++;
        }
        return exponent == 0 ? Long.toString(digits) : digits + "e" + exponent;
    }

    private static String line(String text) {
        return Markup.cut(text, MAX_TEXT).replace('\n', ' ');
    }
}
