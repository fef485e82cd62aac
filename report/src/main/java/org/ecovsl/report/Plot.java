package org.ecovsl.report;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.knowm.xchart.AnnotationText;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.XYSeries.XYSeriesRenderStyle;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** Lays out a chart with XChart. Sizes are in pixels of the SVG. */
final class Plot {
    private static final int WIDTH = 760;
    private static final int HEIGHT = 460;
    private static final int MAX_POINTS = 6000;
    private static final float LINE_WIDTH = 2.2f;
    private static final int BAND_ALPHA = 56;
    private static final int MAX_NAME = 40;
    private static final int MAX_TITLE = 90;
    /** What fits in a legend of one row, in characters; each entry's sample counts as seven. */
    private static final int ROW_LENGTH = 100;

    private Plot() {}

    static XYChart of(Chart chart) {
        XYChart plot = new XYChart(WIDTH, HEIGHT);
        plot.setTitle(text(chart.title(), MAX_TITLE));
        plot.setXAxisTitle(text(chart.x().heading(), MAX_TITLE));
        plot.setYAxisTitle(text(chart.y().heading(), MAX_TITLE));
        style(plot.getStyler());
        int legendLength = 0;
        for (Series series : chart.series()) {
            if (series.points().stream().anyMatch(Point::isFinite)) {
                add(plot, series.thinned(MAX_POINTS));
                legendLength += series.name().length() + 7;
            }
        }
        if (legendLength == 0) {
            // XChart cannot draw axes around nothing.
            plot.addSeries("none", new double[] {0, 1}, new double[] {0, 1})
                    .setLineStyle(new BasicStroke(0))
                    .setLineColor(new Color(0, true));
            plot.getStyler().setMarkerSize(0).setLegendVisible(false);
            plot.addAnnotation(new AnnotationText("No data", 0.5, 0.5, false));
        } else if (legendLength <= ROW_LENGTH) {
            plot.getStyler().setLegendPosition(Styler.LegendPosition.OutsideS);
            plot.getStyler().setLegendLayout(Styler.LegendLayout.Horizontal);
        }
        return plot;
    }

    private static void style(XYStyler style) {
        Font font = new Font(Font.SANS_SERIF, Font.PLAIN, 13);
        style.setLocale(Locale.ROOT);
        style.setChartBackgroundColor(Color.WHITE);
        style.setChartPadding(14);
        style.setChartTitleFont(font.deriveFont(15f));
        style.setAxisTitleFont(font.deriveFont(14f));
        style.setAxisTickLabelsFont(font);
        style.setAnnotationTextFont(font);
        style.setLegendFont(font.deriveFont(12f));
        style.setLegendBorderColor(Color.WHITE);
        style.setLegendSeriesLineLength(32);
        style.setPlotBorderColor(Color.GRAY);
        style.setPlotGridLinesColor(new Color(0xE6E6E6));
        style.setPlotGridLinesStroke(new BasicStroke(0.8f));
        style.setPlotTicksMarksVisible(false);
        style.setAxisTicksLineVisible(false);
        style.setPlotMargin(0);
        style.setPlotContentSize(0.92);
        style.setMarkerSize(9);
        style.setXAxisTickLabelsFormattingFunction(Plot::tick);
        style.setYAxisTickLabelsFormattingFunction(Plot::tick);
    }

    private static String tick(double value) {
        BigDecimal rounded =
                BigDecimal.valueOf(value).round(new MathContext(10)).stripTrailingZeros();
        return Math.abs(rounded.scale()) > 9 ? rounded.toString() : rounded.toPlainString();
    }

    private static void add(XYChart plot, Series series) {
        Color colour = new Color(Palette.rgb(series.group()));
        List<Point> points = series.style() == Series.Style.BAND ? outline(series) : withGaps(series);
        // XChart wants unique names, and shows labels.
        XYSeries drawn = plot.addSeries(
                Integer.toString(plot.getSeriesCollection().size()),
                points.stream().mapToDouble(Point::x).toArray(),
                points.stream().mapToDouble(Point::y).toArray());
        drawn.setLabel(text(series.name(), MAX_NAME));
        drawn.setLineColor(colour);
        drawn.setMarkerColor(colour);
        drawn.setMarker(
                series.style() == Series.Style.POINTS || points.size() == 1
                        ? marker(series.group())
                        : SeriesMarkers.NONE);
        drawn.setLineStyle(
                series.style() == Series.Style.DASHED
                        ? stroke(1.2f, List.of(3, 3))
                        : stroke(LINE_WIDTH, Palette.dashes(series.group())));
        drawn.setXYSeriesRenderStyle(
                switch (series.style()) {
                    case LINE, DASHED -> XYSeriesRenderStyle.Line;
                    case STEP -> XYSeriesRenderStyle.Step;
                    case POINTS -> XYSeriesRenderStyle.Scatter;
                    case BAND -> XYSeriesRenderStyle.PolygonArea;
                });
        if (series.style() == Series.Style.BAND) {
            drawn.setFillColor(new Color(colour.getRed(), colour.getGreen(), colour.getBlue(), BAND_ALPHA));
            drawn.setLineColor(new Color(0, true));
        }
        for (Point point : series.points()) {
            if (point.isFinite() && !point.label().isEmpty()) {
                plot.addAnnotation(new PointLabel(text(point.label(), MAX_NAME), point));
            }
        }
    }

    /** Along the lower edge and back along the upper one. */
    private static List<Point> outline(Series band) {
        List<Point> outline =
                new ArrayList<>(band.points().stream().filter(Point::isFinite).toList());
        for (int i = outline.size() - 1; i >= 0; i--) {
            outline.add(new Point(outline.get(i).x(), outline.get(i).upperY(), ""));
        }
        return outline;
    }

    /** XChart takes a y of NaN for a gap, but needs a finite x there. */
    private static List<Point> withGaps(Series series) {
        double anyX = series.points().stream()
                .filter(Point::isFinite)
                .findFirst()
                .orElseThrow()
                .x();
        return series.points().stream()
                .map(point -> point.isFinite() ? point : new Point(anyX, Double.NaN, ""))
                .toList();
    }

    private static Marker marker(int group) {
        List<Marker> markers = List.of(
                SeriesMarkers.CIRCLE,
                SeriesMarkers.SQUARE,
                SeriesMarkers.TRIANGLE_UP,
                SeriesMarkers.DIAMOND,
                SeriesMarkers.TRIANGLE_DOWN);
        return markers.get(group % markers.size());
    }

    private static BasicStroke stroke(float width, List<Integer> dashes) {
        float[] lengths = new float[dashes.size()];
        for (int i = 0; i < lengths.length; i++) {
            lengths[i] = width * dashes.get(i);
        }
        return new BasicStroke(
                width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dashes.isEmpty() ? null : lengths, 0);
    }

    /** XChart refuses empty text, and reads TeX between dollars unless something, here of no width, comes first. */
    private static String text(String text, int maxLength) {
        String line = Names.oneLine(text);
        if (line.codePointCount(0, line.length()) > maxLength) {
            line = line.substring(0, line.offsetByCodePoints(0, maxLength - 1)) + "…";
        }
        return line.isBlank() || line.contains("$") ? Character.toString(0x200B) + line : line;
    }

    /** XChart centres text on its point, which would hide the marker. */
    private static final class PointLabel extends AnnotationText {
        private final String label;

        PointLabel(String label, Point point) {
            super(label, point.x(), point.y(), false);
            this.label = label;
        }

        @Override
        public void paint(Graphics2D g) {
            double half = g.getFontMetrics(styler.getAnnotationTextFont()).stringWidth(label) / 2.0;
            double right = getXAxisScreenValue(x) + 2 * half + 8 < getXAxisScreenValueForMax() ? 1 : -1;
            double dx = right * (half + 8);
            double dy = -10;
            g.translate(dx, dy);
            super.paint(g);
            g.translate(-dx, -dy);
        }
    }
}
