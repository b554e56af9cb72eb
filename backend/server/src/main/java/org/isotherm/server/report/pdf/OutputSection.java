package org.isotherm.server.report.pdf;

import com.lowagie.text.pdf.PdfPCell;
import com.lowagie.text.pdf.PdfPTable;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.isotherm.server.report.content.Curve;
import org.isotherm.server.report.content.MonitorReport;
import org.isotherm.server.report.content.OutputReport;
import org.isotherm.server.report.content.OwnerReport;
import org.isotherm.server.report.content.ReportPeriod;
import org.isotherm.server.report.content.Sensor;
import org.isotherm.server.report.content.Trend;

/** Each output against what was expected of it: a table of trends, and two plots for each. */
final class OutputSection {
    /** With more outputs, an output's two plots stand side by side. */
    private static final int MOST_WIDE = 6;

    private OutputSection() {}

    static void write(Sheet sheet, OwnerReport report) {
        sheet.section("Measured against expected", 130);
        sheet.paragraph("The expected value is what the healthy structure would show at the same temperature and other"
                + " conditions. The deviation is the measured value less the expected one.");
        boolean anyTrend = false;
        for (MonitorReport monitor : report.monitors()) {
            if (report.monitors().size() > 1) {
                sheet.subheading(monitor.name(), 60);
            }
            List<OutputReport> plotted = monitor.outputs().stream()
                    .filter(output -> output.deviation().count() > 0)
                    .toList();
            if (plotted.isEmpty()) {
                sheet.paragraph("There are no readings to compare in this period.");
                continue;
            }
            sheet.add(trends(sheet, monitor.outputs()));
            if (!anyTrend) {
                sheet.note(
                        "The mean and the deviation are averages over the period. The trend is that of the temperature-corrected readings in this period alone, given as a rate"
                                + " per year. A sudden step also shows as a trend, and over less than a year a part of it may be"
                                + " seasonal. Its interval allows for successive readings being alike, and one in twenty misses by chance. A trend needs "
                                + Trend.FEWEST_POINTS + " readings over at least " + Trend.FEWEST_DAYS + " days.");
                anyTrend = true;
            }
            sheet.add(plots(sheet, plotted, report.period()));
        }
    }

    private static PdfPTable trends(Sheet sheet, List<OutputReport> outputs) {
        PdfPTable table = sheet.table(
                new float[] {24, 11, 12, 14, 24, 15},
                "Quantity",
                ">Mean",
                ">Deviation",
                ">Trend per year",
                ">95% interval",
                ">Finding");
        for (OutputReport output : outputs) {
            Trend trend = output.trend();
            Style style = trend != null && trend.clear() ? Style.TABLE.strong() : Style.TABLE;
            table.addCell(sheet.text(Wording.title(output.sensor())));
            table.addCell(sheet.number(Wording.number(output.measured().mean(), 5), Style.TABLE));
            table.addCell(sheet.number(Wording.signed(output.deviation().mean()), Style.TABLE));
            table.addCell(sheet.number(trend == null ? "–" : Wording.signed(trend.perYear()), style));
            table.addCell(sheet.number(
                    trend == null ? "–" : Wording.signed(trend.lower()) + " to " + Wording.signed(trend.upper()),
                    Style.TABLE));
            table.addCell(sheet.number(finding(output), style));
        }
        return table;
    }

    private static String finding(OutputReport output) {
        Trend trend = output.trend();
        if (trend == null) {
            return output.deviation().count() == 0 ? "No readings" : "Too short to tell";
        }
        return !trend.clear() ? "No clear trend" : trend.perYear() > 0 ? "Rising" : "Falling";
    }

    private static PdfPTable plots(Sheet sheet, List<OutputReport> outputs, ReportPeriod period) {
        PdfPTable table = new Legend()
                .line("Measured", Style.BLUE)
                .area("Least to greatest", Style.PALE_BLUE)
                .line("Expected", Style.ORANGE)
                .area("Usual range", Style.PALE_ORANGE)
                .line("Clear trend", Style.INK)
                .beyondAxis()
                .above(sheet.type);
        boolean wide = outputs.size() <= MOST_WIDE;
        for (OutputReport output : outputs) {
            PdfPTable both = wide ? Sheet.grid(1) : Sheet.grid(1, 1);
            PdfPCell title = sheet.cell(output.sensor().label(), Style.TABLE.strong());
            title.setColspan(wide ? 1 : 2);
            title.setPaddingTop(3);
            title.setPaddingBottom(3);
            both.addCell(title);
            both.addCell(measured(sheet, output, period, wide ? 108 : 96));
            both.addCell(deviation(sheet, output, period, wide ? 84 : 96));
            PdfPCell cell = new PdfPCell(both);
            cell.setBorder(PdfPCell.NO_BORDER);
            table.addCell(cell);
        }
        table.setSplitRows(false);
        return table;
    }

    private static PdfPCell measured(Sheet sheet, OutputReport output, ReportPeriod period, float height) {
        Curve usual = around(output.expected(), output.band(), 1);
        ValueAxis axis = ValueAxis.around(List.of(output.measured(), usual));
        return Plot.cell(sheet.type, period, axis, caption("Measured and expected", output.sensor()), height, plot -> {
            plot.area(usual, Style.PALE_ORANGE);
            plot.area(output.measured(), Style.PALE_BLUE);
            plot.line(output.expected(), Style.ORANGE, 1);
            plot.means(output.measured());
        });
    }

    private static PdfPCell deviation(Sheet sheet, OutputReport output, ReportPeriod period, float height) {
        Curve usual = around(output.expected(), output.band(), 0);
        ValueAxis axis = ValueAxis.around(List.of(output.deviation(), usual));
        return Plot.cell(sheet.type, period, axis, caption("Deviation", output.sensor()), height, plot -> {
            plot.area(usual, Style.PALE_ORANGE);
            plot.values(output.deviation());
            plot.level(0, Style.ORANGE);
            Trend trend = output.trend();
            if (trend != null && trend.clear() && trend.line() != null) {
                Trend.Line line = trend.line();
                plot.straight(line.from(), line.first(), line.to(), line.last(), Style.INK, 1);
            }
        });
    }

    /** The band around the expected values, times a factor that is 0 for the band around zero. */
    private static Curve around(Curve expected, Curve band, double factor) {
        Map<Long, Double> widths =
                band.points().stream().collect(Collectors.toMap(Curve.Point::time, Curve.Point::mean, Math::max));
        return new Curve(expected.points().stream()
                .map(point -> {
                    double width = widths.getOrDefault(point.time(), 0.0);
                    return new Curve.Point(
                            point.time(),
                            point.count(),
                            factor * point.min() - width,
                            factor * point.mean(),
                            factor * point.max() + width,
                            point.joined());
                })
                .toList());
    }

    private static String caption(String what, Sensor sensor) {
        return sensor.unit().isEmpty() ? what : what + ", in " + sensor.unit();
    }
}
