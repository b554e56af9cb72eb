package org.isotherm.server.report.pdf;

import com.lowagie.text.pdf.PdfPTable;
import java.util.stream.Collectors;
import org.isotherm.server.monitor.MonitorHistory.Intervention;
import org.isotherm.server.report.content.Curve;
import org.isotherm.server.report.content.MonitorReport;
import org.isotherm.server.report.content.OwnerReport;
import org.isotherm.server.report.content.ReportPeriod;

/** Each monitor's control chart, with its state and what the engineers did to it. */
final class ChartSection {
    private static final float HEIGHT = 165;
    private static final float DRIFT_HEIGHT = 95;
    private static final int MOST_INTERVENTIONS = 30;

    private ChartSection() {}

    static void write(Sheet sheet, OwnerReport report, Wording wording) {
        sheet.section("Control chart", 70 + room(report.monitors().get(0)));
        sheet.paragraph("The chart sums up all of a reading’s deviations in one score. A reading above the limit is"
                + " unusual. A healthy structure has a few of those, and a run of them raises an alarm.");
        for (MonitorReport monitor : report.monitors()) {
            sheet.subheading(monitor.name() + ": " + Summary.headline(monitor.condition()), room(monitor));
            String concerns = monitor.concerns().stream()
                    .map(concern -> " " + Summary.sentence(concern, wording))
                    .collect(Collectors.joining());
            if (monitor.judged() == 0) {
                sheet.paragraph("There is nothing to chart." + concerns);
            } else {
                sheet.paragraph("Above the limit: " + Wording.fixed((double) monitor.flagged(), 0) + " of "
                        + Wording.count(monitor.judged(), "reading") + " ("
                        + Wording.percent((double) monitor.flagged() / monitor.judged()) + ")." + concerns);
                sheet.add(plots(sheet, monitor.chart(), report.period()));
            }
            monitor.interventions().stream()
                    .limit(MOST_INTERVENTIONS)
                    .forEach(intervention -> sheet.paragraph(sentence(intervention, wording)));
            if (monitor.interventions().size() > MOST_INTERVENTIONS) {
                sheet.note("Later pauses and accepted levels, not listed here: "
                        + (monitor.interventions().size() - MOST_INTERVENTIONS) + ".");
            }
        }
    }

    private static float room(MonitorReport monitor) {
        return 60
                + (monitor.judged() > 0 ? HEIGHT : 0)
                + (monitor.chart().drift().count() > 0 ? DRIFT_HEIGHT : 0);
    }

    private static PdfPTable plots(Sheet sheet, MonitorReport.ControlChart chart, ReportPeriod period) {
        PdfPTable table = new Legend()
                .line("Score", Style.BLUE)
                .area("Least to greatest", Style.PALE_BLUE)
                .line("Limit", Style.RED)
                .area("Alarm for unusual behaviour", Style.PALE_RED)
                .beyondAxis()
                .above(sheet.type);
        ValueAxis decades = ValueAxis.decades(chart.statistic(), chart.limit());
        table.addCell(Plot.cell(sheet.type, period, decades, "Score, on a logarithmic scale", HEIGHT, plot -> {
            plot.shade(chart.inAlarm(), Style.PALE_RED);
            plot.values(chart.statistic());
            plot.line(chart.limit(), Style.RED, 0.9f);
        }));
        if (chart.drift().count() > 0) {
            double most = chart.drift().points().stream()
                    .mapToDouble(Curve.Point::max)
                    .max()
                    .orElseThrow();
            ValueAxis axis = new ValueAxis(0, 1.15 * Math.max(1, most), false);
            table.addCell(Plot.cell(
                    sheet.type, period, axis, "Slow change, as a multiple of what is allowed", DRIFT_HEIGHT, plot -> {
                        plot.values(chart.drift());
                        plot.level(1, Style.RED);
                    }));
        }
        table.setSplitRows(false);
        table.setSpacingAfter(4);
        return table;
    }

    private static String sentence(Intervention done, Wording wording) {
        String what = done.pause()
                ? "Paused from " + wording.time(done.start())
                        + (done.end() == null ? " on" : " to " + wording.time(done.end()))
                : "The level of " + wording.time(done.start()) + " was accepted as the new normal";
        return what + ", by " + Wording.person(done.author())
                + (done.comment().isEmpty() ? "." : ": " + done.comment());
    }
}
