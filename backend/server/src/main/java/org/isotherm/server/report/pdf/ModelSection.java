package org.isotherm.server.report.pdf;

import com.lowagie.text.pdf.PdfPTable;
import java.util.List;
import org.isotherm.core.alarm.Rule;
import org.isotherm.core.report.Reference;
import org.isotherm.core.report.Verdict;
import org.isotherm.server.report.content.MonitorReport;
import org.isotherm.server.report.content.MonitorReport.ModelUse;
import org.isotherm.server.report.content.OwnerReport;
import org.isotherm.server.report.content.ReportPeriod;
import org.isotherm.server.report.content.Sensor;

/** The models that judged the period's readings, and how far each can be trusted. */
final class ModelSection {
    private ModelSection() {}

    static void write(Sheet sheet, OwnerReport report, Wording wording) {
        sheet.section("Models in use", 190);
        sheet.paragraph("A model learns from a reference period, in which the structure is taken to be healthy, how the"
                + " readings depend on temperature and other conditions. Its rating comes from checks on that period.");
        for (MonitorReport monitor : report.monitors()) {
            for (ModelUse model : monitor.models()) {
                sheet.subheading(model.name() + ", version " + model.version(), 120);
                PdfPTable table = Sheet.grid(1, 4);
                row(sheet, table, "Rating", rating(model.verdict()), style(model.verdict()));
                row(
                        sheet,
                        table,
                        "In use",
                        use(model, report.period(), wording) + ", by the monitor " + monitor.name());
                row(sheet, table, "Reference period", reference(model, wording));
                List<String> influences =
                        model.influences().stream().map(Sensor::label).toList();
                row(sheet, table, "Allows for", Wording.list(influences, 20));
                row(sheet, table, "Raises an alarm", rule(model));
                if (!model.reasons().isEmpty()) {
                    row(
                            sheet,
                            table,
                            "Technical reasons",
                            String.join("\n", model.reasons()).replaceAll("(?<= )rows\\b", "readings"));
                }
                sheet.add(table);
            }
        }
    }

    private static String rating(Verdict.Level level) {
        return switch (level) {
            case SOUND -> "Sound: it passed its checks.";
            case LIMITED -> "Limited: it can be used, with the reservations below.";
            case UNRELIABLE -> "Unreliable: its alarms, or their absence, may mislead.";
        };
    }

    private static Style style(Verdict.Level level) {
        return Style.TABLE
                .strong()
                .in(
                        switch (level) {
                            case SOUND -> Style.GREEN;
                            case LIMITED -> Style.AMBER;
                            case UNRELIABLE -> Style.RED;
                        });
    }

    private static String use(ModelUse model, ReportPeriod period, Wording wording) {
        boolean fromStart = model.from().equals(period.from());
        if (model.to().equals(period.to())) {
            return fromStart ? "Throughout the period" : "After " + wording.time(model.from());
        }
        return (fromStart ? "Up to " : "From " + wording.time(model.from()) + " to ") + wording.time(model.to());
    }

    private static String reference(ModelUse model, Wording wording) {
        Reference reference = model.reference();
        String readings = Wording.count(reference.rowsUsed(), "reading");
        if (reference.start() == null || reference.end() == null) {
            return readings;
        }
        boolean overlaps =
                reference.start().isBefore(model.to()) && reference.end().isAfter(model.from());
        return wording.day(reference.start()) + " to " + wording.day(reference.end()) + ", " + readings
                + (overlaps
                        ? ". It overlaps this report’s period, so the model has learnt from readings that it judges here."
                        : "");
    }

    private static String rule(ModelUse model) {
        Rule rule = model.rule();
        String when = rule.of() == 1
                ? "When a reading is above the limit"
                : "When " + rule.exceed() + " of " + rule.of() + " successive readings are above the limit";
        return when
                + (rule.lasting() == null ? ". " : " for " + Wording.duration(rule.lasting()) + ". ")
                + switch (model.chart()) {
                    case HOTELLING -> "Each reading is scored on its own (Hotelling chart).";
                    case MEWMA -> "The score is that of a moving average (MEWMA chart).";
                    case ADAPTIVE ->
                        "Each reading is scored against the recent level, whose slow change is watched too (adaptive chart).";
                };
    }

    private static void row(Sheet sheet, PdfPTable table, String name, String value) {
        row(sheet, table, name, value, Style.TABLE);
    }

    private static void row(Sheet sheet, PdfPTable table, String name, String value, Style style) {
        table.addCell(sheet.ruled(name, Style.TABLE.in(Style.GREY)));
        table.addCell(sheet.ruled(value, style));
    }
}
