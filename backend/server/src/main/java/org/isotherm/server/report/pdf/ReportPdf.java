package org.isotherm.server.report.pdf;

import java.io.ByteArrayOutputStream;
import java.time.Instant;
import org.isotherm.server.report.content.Assessment;
import org.isotherm.server.report.content.OwnerReport;
import org.jspecify.annotations.Nullable;

/** Lays a report out: a page for the owner, and then the evidence. */
public final class ReportPdf {
    private ReportPdf() {}

    /**
     * Which copy of a report this is.
     *
     * @param issued whether it is kept as it is, or was only asked for
     */
    public record Edition(
            Instant madeAt, boolean issued, @Nullable Assessment assessment) {}

    public static byte[] of(OwnerReport report, Edition edition, Fonts fonts) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Wording wording = new Wording(report.period().zone());
        try (Sheet sheet =
                new Sheet(out, fonts, report.structure(), report.period().title())) {
            new FirstPage(sheet, report, edition, wording).write();
            if (!report.monitors().isEmpty()) {
                sheet.newPage();
                AvailabilitySection.write(sheet, report);
                OutputSection.write(sheet, report);
                ChartSection.write(sheet, report, wording);
                new AlarmSection(sheet, report, wording).write();
                CorrectionSection.write(sheet, report, wording);
                ModelSection.write(sheet, report, wording);
            }
        }
        return out.toByteArray();
    }
}
