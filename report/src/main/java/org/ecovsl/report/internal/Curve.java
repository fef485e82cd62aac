package org.ecovsl.report.internal;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Path2D;
import java.util.List;
import org.knowm.xchart.AnnotationText;
import org.knowm.xchart.XYChart;

/**
 * A line or a band as one path. XChart strokes each segment alone, which restarts the dash pattern at every point and
 * leaves seams.
 */
final class Curve extends AnnotationText {
    private final XYChart plot;
    private final Series series;
    private final Color colour;
    private final BasicStroke stroke;

    Curve(XYChart plot, Series series, Color colour, BasicStroke stroke) {
        super("", 0, 0, false);
        this.plot = plot;
        this.series = series;
        this.colour = colour;
        this.stroke = stroke;
    }

    @Override
    public void paint(Graphics2D g) {
        Path2D path = new Path2D.Double();
        List<Point> points = series.points();
        int start = 0;
        for (int end = 0; end <= points.size(); end++) {
            if (end == points.size() || !points.get(end).isFinite()) {
                if (end > start) {
                    append(path, points.subList(start, end));
                }
                start = end + 1;
            }
        }
        g.setColor(colour);
        if (series.style() == Series.Style.BAND) {
            g.fill(path);
        } else {
            g.setStroke(stroke);
            g.draw(path);
        }
    }

    private void append(Path2D path, List<Point> unbroken) {
        path.moveTo(across(unbroken.get(0).x()), down(unbroken.get(0).y()));
        for (int i = 1; i < unbroken.size(); i++) {
            Point point = unbroken.get(i);
            if (series.style() == Series.Style.STEP) {
                path.lineTo(across(point.x()), down(unbroken.get(i - 1).y()));
            }
            path.lineTo(across(point.x()), down(point.y()));
        }
        if (series.style() == Series.Style.BAND) {
            for (int i = unbroken.size() - 1; i >= 0; i--) {
                path.lineTo(across(unbroken.get(i).x()), down(unbroken.get(i).upperY()));
            }
            path.closePath();
        }
    }

    private double across(double value) {
        return hundredths(plot.getScreenXFromChart(value));
    }

    private double down(double value) {
        return hundredths(plot.getScreenYFromChart(value));
    }

    /** More digits would only swell the SVG. */
    private static double hundredths(double pixels) {
        return Math.rint(100 * pixels) / 100;
    }
}
