package org.isotherm.server.report.pdf;

import com.lowagie.text.pdf.PdfPTable;
import java.util.Objects;
import org.isotherm.server.correction.CorrectionEntry;
import org.isotherm.server.report.content.DatasetReport;
import org.isotherm.server.report.content.OwnerReport;

/** The corrections that apply to the period's readings. */
final class CorrectionSection {
    private CorrectionSection() {}

    static void write(Sheet sheet, OwnerReport report, Wording wording) {
        boolean none = report.datasets().stream().allMatch(dataset -> dataset.correctionCount() == 0);
        sheet.section("Corrections", none ? 20 : 100);
        sheet.paragraph(
                none
                        ? "No correction applies to this period."
                        : "Every figure in this report has these corrections applied. The original readings are kept.");
        for (DatasetReport dataset : report.datasets()) {
            if (dataset.correctionCount() == 0) {
                continue;
            }
            if (report.datasets().size() > 1) {
                sheet.subheading(dataset.name(), 60);
            }
            PdfPTable table = sheet.table(new float[] {20, 19, 22, 39}, "Sensor", "Correction", "Applies", "Reason");
            table.setSplitLate(false);
            for (DatasetReport.Corrected corrected : dataset.corrections()) {
                CorrectionEntry entry = corrected.entry();
                table.addCell(sheet.text(corrected.sensor().label()));
                table.addCell(sheet.text(what(corrected)));
                table.addCell(sheet.text("from " + wording.time(entry.from())
                        + (entry.to() == null ? " on" : "\nto " + wording.time(entry.to()))));
                table.addCell(sheet.text((entry.comment() + " (" + Wording.person(entry.createdBy()) + ", "
                                + wording.day(entry.createdAt()) + ")")
                        .strip()));
            }
            sheet.add(table);
            if (dataset.correctionCount() > dataset.corrections().size()) {
                sheet.note("These are the last " + dataset.corrections().size() + " of "
                        + Wording.count(dataset.correctionCount(), "correction") + ".");
            }
        }
    }

    private static String what(DatasetReport.Corrected corrected) {
        double value = Objects.requireNonNullElse(corrected.entry().value(), 0.0);
        String amount = Wording.withUnit(Wording.exact(value), corrected.sensor());
        return switch (corrected.entry().action()) {
            case INVALID -> "Marked as invalid";
            case OFFSET -> "Shifted by " + (value > 0 ? "+" : "") + amount;
            case REPLACE -> "Replaced by " + amount;
        };
    }
}
