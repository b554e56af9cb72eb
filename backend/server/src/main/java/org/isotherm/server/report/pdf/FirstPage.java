package org.isotherm.server.report.pdf;

import com.lowagie.text.Phrase;
import com.lowagie.text.Rectangle;
import com.lowagie.text.pdf.PdfPCell;
import com.lowagie.text.pdf.PdfPTable;
import java.awt.Color;
import java.util.List;
import org.isotherm.server.report.content.Assessment;
import org.isotherm.server.report.content.Condition;
import org.isotherm.server.report.content.DatasetReport;
import org.isotherm.server.report.content.OwnerReport;
import org.isotherm.server.web.PlainText;

/** The page for the owner. Its type gets smaller until all fits on it. */
final class FirstPage {
    private static final float[] SCALES = {1.08f, 1, 0.93f, 0.86f, 0.8f, 0.74f, 0.68f};
    private static final int LONGEST_DESCRIPTION = 300;

    private final Sheet sheet;
    private final OwnerReport report;
    private final ReportPdf.Edition edition;
    private final Wording wording;
    private PdfPTable page = Sheet.grid(1);
    private float scale = 1;

    FirstPage(Sheet sheet, OwnerReport report, ReportPdf.Edition edition, Wording wording) {
        this.sheet = sheet;
        this.report = report;
        this.edition = edition;
        this.wording = wording;
    }

    static Color colour(Condition condition) {
        return switch (condition) {
            case ACTION -> Style.RED;
            case WARNING, IMPAIRED -> Style.AMBER;
            case UNKNOWN -> Style.GREY;
            case NORMAL -> Style.GREEN;
        };
    }

    void write() {
        for (float each : SCALES) {
            scale = each;
            page = Sheet.grid(1, 39);
            page.setSplitLate(false);
            compose();
            if (page.getTotalHeight() < Sheet.HEIGHT - 2) {
                break;
            }
        }
        sheet.add(page);
    }

    private void compose() {
        Summary summary = new Summary(report);
        line("Structural monitoring report", Style.BODY.in(Style.BLUE).strong(), 0);
        line(report.structure(), Style.TITLE.sized(report.structure().length() > 70 ? 15 : 21), 2);
        line(report.period().title(), Style.BODY.sized(14), 3);
        if (!report.owner().isEmpty()) {
            line("Owner: " + report.owner(), Style.BODY, 8);
        }
        if (!report.description().isBlank()) {
            line(PlainText.line(report.description(), LONGEST_DESCRIPTION), Style.BODY.in(Style.GREY), 2);
        }
        if (report.datasets().stream().anyMatch(DatasetReport::simulated)) {
            line("This report is based on simulated data.", Style.BODY.in(Style.AMBER), 2);
        }
        line("State at the end of the period", Style.HEADING, 18);
        state(summary.state());
        line("What happened", Style.HEADING, 16);
        for (String event : summary.events()) {
            page.addCell(cell("•", Style.BODY, 4));
            page.addCell(cell(event, Style.BODY, 4));
        }
        line("The engineer’s assessment", Style.HEADING, 16);
        assessment();
        line(colophon(), Style.NOTE, 22);
    }

    private void state(List<String> sentences) {
        Color colour = colour(report.condition());
        Phrase phrase = sheet.type.phrase(Summary.headline(report.condition()), new Style(16 * scale, true, colour));
        phrase.add(sheet.type.phrase("\n" + String.join("\n", sentences), scaled(Style.BODY)));
        PdfPCell box = Sheet.cell(phrase);
        box.setLeading(3 * scale, 1.2f);
        box.setColspan(2);
        box.setBackgroundColor(report.condition() == Condition.ACTION ? Style.PALE_RED : Style.PAPER);
        box.setBorder(Rectangle.LEFT);
        box.setBorderColor(colour);
        box.setBorderWidth(4);
        box.setUseVariableBorders(true);
        box.setPadding(12 * scale);
        box.setPaddingTop(3 * scale);
        box.setPaddingLeft(15 * scale);
        line(" ", Style.BODY.sized(5), 0);
        page.addCell(box);
    }

    private void assessment() {
        Assessment assessment = edition.assessment();
        if (assessment == null) {
            line("No assessment was given for this report.", Style.BODY.in(Style.GREY), 4);
        } else {
            line(assessment.text(), Style.BODY, 4);
            line(
                    Wording.person(assessment.author()) + ", " + wording.day(assessment.writtenAt()),
                    Style.BODY.strong(),
                    7);
        }
    }

    private String colophon() {
        return (edition.issued() ? "Issued on " : "This copy has not been issued. It was made on ")
                + wording.time(edition.madeAt()) + ". All times are in the time zone "
                + report.period().zone()
                + ". Monitoring shows changes in what the sensors measure. It does not replace an inspection.";
    }

    private void line(String text, Style style, float above) {
        PdfPCell cell = cell(text, style, above);
        cell.setColspan(2);
        page.addCell(cell);
    }

    private PdfPCell cell(String text, Style style, float above) {
        PdfPCell cell = sheet.cell(text, scaled(style));
        cell.setPaddingTop(above * scale * scale);
        return cell;
    }

    private Style scaled(Style style) {
        return style.sized(style.size() * scale);
    }
}
