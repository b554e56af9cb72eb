package org.isotherm.server.report.pdf;

import com.lowagie.text.Element;
import com.lowagie.text.Rectangle;
import com.lowagie.text.pdf.PdfContentByte;
import com.lowagie.text.pdf.PdfGState;
import com.lowagie.text.pdf.PdfPCell;
import java.awt.Color;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.isotherm.server.monitor.MonitorHistory.Interval;
import org.isotherm.server.report.content.Curve;
import org.isotherm.server.report.content.ReportPeriod;

/** Curves over a report's whole period, so that a gap shows as one. */
final class Plot {
    private static final float GUTTER = 38;
    private static final float TICK_SPACING = 50;

    private final PdfContentByte canvas;
    private final ReportPeriod period;
    private final ValueAxis axis;
    private final Rectangle frame;

    private Plot(PdfContentByte canvas, ReportPeriod period, ValueAxis axis, Rectangle frame) {
        this.canvas = canvas;
        this.period = period;
        this.axis = axis;
        this.frame = frame;
    }

    /** A plot with a caption and axes, in which {@code painter} draws. */
    static PdfPCell cell(
            Typesetter type,
            ReportPeriod period,
            ValueAxis axis,
            String caption,
            float height,
            Consumer<Plot> painter) {
        return Sheet.drawing(height, (canvas, place) -> {
            List<ValueAxis.Tick> ticks = axis.ticks(height < 100 ? 6 : 7);
            float gutter = GUTTER;
            for (ValueAxis.Tick tick : ticks) {
                gutter = Math.max(gutter, type.width(tick.label(), Style.AXIS) + 6);
            }
            Rectangle frame = new Rectangle(
                    place.getLeft() + gutter, place.getBottom() + 13, place.getRight() - 1, place.getTop() - 12);
            Plot plot = new Plot(canvas, period, axis, frame);
            String fitted = type.fit(caption, Style.AXIS, frame.getWidth());
            type.show(canvas, fitted, Style.AXIS, Element.ALIGN_LEFT, frame.getLeft(), frame.getTop() + 3.5f);
            plot.axes(type, ticks);
            canvas.saveState();
            canvas.rectangle(frame.getLeft(), frame.getBottom(), frame.getWidth(), frame.getHeight());
            canvas.clip();
            canvas.newPath();
            canvas.setLineJoin(PdfContentByte.LINE_JOIN_ROUND);
            canvas.setLineCap(PdfContentByte.LINE_CAP_ROUND);
            painter.accept(plot);
            canvas.restoreState();
            plot.border();
        });
    }

    /** Through the points' means. A lone point is a dot. */
    void line(Curve curve, Color colour, float width) {
        canvas.setColorStroke(colour);
        for (List<Curve.Point> run : runs(curve)) {
            canvas.setLineWidth(run.size() == 1 ? 2.5f * width : width);
            canvas.moveTo(x(run.get(0).time()), y(run.get(0).mean()));
            run.forEach(point -> canvas.lineTo(x(point.time()), y(point.mean())));
            canvas.stroke();
        }
    }

    /** Fills from the points' least values to their greatest. */
    void area(Curve curve, Color colour) {
        canvas.setColorFill(colour);
        canvas.setColorStroke(colour);
        canvas.setLineWidth(0.5f);
        for (List<Curve.Point> run : runs(curve)) {
            canvas.moveTo(x(run.get(0).time()), y(run.get(0).min()));
            run.forEach(point -> canvas.lineTo(x(point.time()), y(point.max())));
            for (int index = run.size() - 1; index >= 0; index--) {
                canvas.lineTo(x(run.get(index).time()), y(run.get(index).min()));
            }
            canvas.closePathFillStroke();
        }
    }

    /** Measured values: their range and their means. */
    void values(Curve curve) {
        area(curve, Style.PALE_BLUE);
        means(curve);
    }

    /** With an arrowhead wherever a value leaves the axis. */
    void means(Curve curve) {
        line(curve, Style.BLUE, 0.6f);
        canvas.setColorFill(Style.RED);
        for (Curve.Point point : curve.points()) {
            if (axis.share(point.max()) > 1) {
                arrowhead(canvas, x(point.time()), frame.getTop(), -4);
            }
            if (axis.share(point.min()) < 0 && !axis.logarithmic()) {
                arrowhead(canvas, x(point.time()), frame.getBottom(), 4);
            }
        }
    }

    void straight(long from, double first, long to, double last, Color colour, float width) {
        canvas.setColorStroke(colour);
        canvas.setLineWidth(width);
        canvas.moveTo(x(from), y(first));
        canvas.lineTo(x(to), y(last));
        canvas.stroke();
    }

    void level(double value, Color colour) {
        straight(period.start(), value, period.end(), value, colour, 0.8f);
    }

    /** The grid shows through. */
    void shade(List<Interval> intervals, Color colour) {
        PdfGState darken = new PdfGState();
        darken.setBlendMode(PdfGState.BM_DARKEN);
        canvas.saveState();
        canvas.setGState(darken);
        shade(canvas, frame, period, intervals, colour);
        canvas.restoreState();
    }

    /** Fills the intervals of a frame that spans the period, each wide enough to be seen. */
    static void shade(
            PdfContentByte canvas, Rectangle frame, ReportPeriod period, List<Interval> intervals, Color colour) {
        canvas.setColorFill(colour);
        for (Interval interval : intervals) {
            float left = x(frame, period, interval.from());
            canvas.rectangle(
                    left, frame.getBottom(), Math.max(0.3f, x(frame, period, interval.to()) - left), frame.getHeight());
            canvas.fill();
        }
    }

    static void arrowhead(PdfContentByte canvas, float x, float tip, float length) {
        canvas.moveTo(x, tip);
        canvas.lineTo(x - 2.2f, tip + length);
        canvas.lineTo(x + 2.2f, tip + length);
        canvas.fill();
    }

    /** Writes the dates below a frame that spans the period, with lines that reach up to {@code top}. */
    static void timeAxis(PdfContentByte canvas, Typesetter type, Rectangle frame, ReportPeriod period, float top) {
        for (TimeAxis.Tick tick : TimeAxis.ticks(period, (int) (frame.getWidth() / TICK_SPACING) + 1)) {
            float x = x(frame, period, tick.time());
            rule(canvas, x, frame.getBottom() - 2, x, top);
            float half = type.width(tick.label(), Style.AXIS) / 2;
            if (x + half <= frame.getRight() + 2) {
                type.show(canvas, tick.label(), Style.AXIS, Element.ALIGN_CENTER, x, frame.getBottom() - 9);
            }
        }
    }

    private void axes(Typesetter type, List<ValueAxis.Tick> ticks) {
        for (ValueAxis.Tick tick : ticks) {
            float y = y(tick.value());
            rule(canvas, frame.getLeft() - 2, y, frame.getRight(), y);
            type.show(canvas, tick.label(), Style.AXIS, Element.ALIGN_RIGHT, frame.getLeft() - 4, y - 2.3f);
        }
        timeAxis(canvas, type, frame, period, frame.getTop());
    }

    private void border() {
        canvas.setColorStroke(Style.GREY);
        canvas.setLineWidth(0.4f);
        canvas.rectangle(frame.getLeft(), frame.getBottom(), frame.getWidth(), frame.getHeight());
        canvas.stroke();
    }

    private static void rule(PdfContentByte canvas, float x1, float y1, float x2, float y2) {
        canvas.setColorStroke(Style.RULE);
        canvas.setLineWidth(0.3f);
        canvas.moveTo(x1, y1);
        canvas.lineTo(x2, y2);
        canvas.stroke();
    }

    private static List<List<Curve.Point>> runs(Curve curve) {
        List<List<Curve.Point>> runs = new ArrayList<>();
        for (Curve.Point point : curve.points()) {
            if (runs.isEmpty() || !point.joined()) {
                runs.add(new ArrayList<>());
            }
            runs.get(runs.size() - 1).add(point);
        }
        return runs;
    }

    private static float x(Rectangle frame, ReportPeriod period, long time) {
        double share = (double) (time - period.start()) / (period.end() - period.start());
        return (float) (frame.getLeft() + frame.getWidth() * share);
    }

    private float x(long time) {
        return x(frame, period, time);
    }

    private float y(double value) {
        return (float) (frame.getBottom() + frame.getHeight() * axis.share(value));
    }
}
