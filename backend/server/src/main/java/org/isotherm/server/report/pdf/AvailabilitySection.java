package org.isotherm.server.report.pdf;

import com.lowagie.text.Rectangle;
import com.lowagie.text.pdf.PdfPCell;
import com.lowagie.text.pdf.PdfPTable;
import java.util.List;
import org.isotherm.server.monitor.MonitorHistory.Interval;
import org.isotherm.server.report.content.Availability;
import org.isotherm.server.report.content.DatasetReport;
import org.isotherm.server.report.content.OwnerReport;
import org.isotherm.server.report.content.ReportPeriod;

/** Each sensor's share of the readings due, with a bar that shows when they were missing. */
final class AvailabilitySection {
    private static final float[] WIDTHS = {30, 10, 13, 10, 37};

    private AvailabilitySection() {}

    static void write(Sheet sheet, OwnerReport report) {
        sheet.section("Availability of the sensors", 100);
        sheet.paragraph("A sensor’s readings, as a share of those due at its usual interval. Readings that a correction"
                + " marks as invalid count as missing.");
        for (DatasetReport dataset : report.datasets()) {
            if (report.datasets().size() > 1) {
                sheet.subheading(dataset.name(), 80);
            }
            sheet.add(table(sheet, dataset.sensors(), report.period()));
        }
        PdfPTable legend = Sheet.grid(1);
        legend.addCell(new Legend()
                .area("Readings", Style.PALE_GREEN)
                .area("Some missing", Style.ORANGE)
                .area("None", Style.RED)
                .cell(sheet.type));
        sheet.add(legend);
    }

    private static PdfPTable table(Sheet sheet, List<Availability> sensors, ReportPeriod period) {
        PdfPTable table = Sheet.grid(WIDTHS);
        sheet.titles(table, "Sensor", ">Readings", ">Usual interval", ">Available");
        PdfPCell dates = Sheet.ruled(Sheet.drawing(0, (canvas, place) -> {
            Rectangle frame = bar(place, place.getBottom() + 15, place.getTop());
            Plot.timeAxis(canvas, sheet.type, frame, period, frame.getBottom() - 2);
        }));
        dates.setBackgroundColor(Style.PAPER);
        table.addCell(dates);
        table.setHeaderRows(1);
        for (Availability sensor : sensors) {
            table.addCell(sheet.text(sensor.sensor().label()));
            table.addCell(sheet.number(Wording.fixed((double) sensor.readings(), 0), Style.TABLE));
            table.addCell(sheet.number(sensor.step() == null ? "–" : Wording.duration(sensor.step()), Style.TABLE));
            table.addCell(sheet.number(
                    Wording.percent(sensor.share()), sensor.share() < 0.9 ? Style.TABLE.in(Style.RED) : Style.TABLE));
            table.addCell(Sheet.ruled(Sheet.drawing(0, (canvas, place) -> {
                Rectangle bar = bar(place, place.getTop() - 12, place.getTop() - 4.5f);
                Plot.shade(canvas, bar, period, List.of(new Interval(period.start(), period.end())), Style.PALE_GREEN);
                Plot.shade(canvas, bar, period, sensor.thin(), Style.ORANGE);
                Plot.shade(canvas, bar, period, sensor.outages(), Style.RED);
            })));
        }
        return table;
    }

    private static Rectangle bar(Rectangle place, float bottom, float top) {
        return new Rectangle(place.getLeft() + 22, bottom, place.getRight() - 4, top);
    }
}
