package org.isotherm.server.report.pdf;

import com.lowagie.text.Document;
import com.lowagie.text.Element;
import com.lowagie.text.PageSize;
import com.lowagie.text.Phrase;
import com.lowagie.text.Rectangle;
import com.lowagie.text.pdf.PdfContentByte;
import com.lowagie.text.pdf.PdfDestination;
import com.lowagie.text.pdf.PdfName;
import com.lowagie.text.pdf.PdfOutline;
import com.lowagie.text.pdf.PdfPCell;
import com.lowagie.text.pdf.PdfPTable;
import com.lowagie.text.pdf.PdfPageEventHelper;
import com.lowagie.text.pdf.PdfString;
import com.lowagie.text.pdf.PdfTemplate;
import com.lowagie.text.pdf.PdfWriter;
import java.io.OutputStream;
import java.util.function.BiConsumer;

/** A4 pages that are filled from the top. All text goes into table cells, where right-to-left names come out right. */
final class Sheet implements AutoCloseable {
    private static final float MARGIN = 50;
    private static final float BOTTOM = 58;
    static final float WIDTH = PageSize.A4.getWidth() - 2 * MARGIN;
    static final float HEIGHT = PageSize.A4.getHeight() - MARGIN - BOTTOM;

    final Typesetter type;
    private final Document document = new Document(PageSize.A4, MARGIN, MARGIN, MARGIN, BOTTOM);
    private final PdfWriter writer;
    private int sections;

    /** Every page's foot has the {@code subject}, which may be cut short, and the {@code period}. */
    Sheet(OutputStream out, Fonts fonts, String subject, String period) {
        type = new Typesetter(fonts);
        writer = PdfWriter.getInstance(document, out);
        writer.setViewerPreferences(PdfWriter.DisplayDocTitle);
        writer.getExtraCatalog().put(PdfName.LANG, new PdfString("en"));
        document.addTitle("Monitoring report: " + subject + ", " + period);
        document.addCreator("Isotherm");
        document.open();
        writer.setPageEvent(new Foot(subject, period));
    }

    /** Begins a numbered section, on this page if so much of what follows fits there too. */
    void section(String title, float following) {
        keepTogether(45 + following);
        String numbered = ++sections + "  " + title;
        float top = writer.getVerticalPosition(true);
        new PdfOutline(writer.getRootOutline(), new PdfDestination(PdfDestination.FITH, top), numbered);
        add(block(numbered, Style.HEADING, top >= document.top() - 1 ? 0 : 18, 5));
    }

    void subheading(String title, float following) {
        PdfPTable block = block(title, Style.SUBHEADING, 9, 3);
        keepTogether(block.getTotalHeight() + following);
        add(block);
    }

    void paragraph(String text) {
        add(block(text, Style.BODY, 0, 5));
    }

    void note(String text) {
        add(block(text, Style.NOTE, 2, 4));
    }

    void add(PdfPTable table) {
        document.add(table);
    }

    void newPage() {
        document.newPage();
    }

    /** Turns the page unless this much room is left on it. */
    void keepTogether(float height) {
        if (writer.getVerticalPosition(true) - height < document.bottom()) {
            document.newPage();
        }
    }

    /** A table of the page's width, with columns in these proportions. A row that no page can hold is split. */
    static PdfPTable grid(float... widths) {
        PdfPTable table = new PdfPTable(widths);
        table.setTotalWidth(WIDTH);
        table.setLockedWidth(true);
        return table;
    }

    /** The same with a row of titles, which each page repeats. */
    PdfPTable table(float[] widths, String... titles) {
        PdfPTable table = grid(widths);
        titles(table, titles);
        table.setHeaderRows(1);
        return table;
    }

    /** A title that starts with {@code >} is set to the right. */
    void titles(PdfPTable table, String... titles) {
        for (String title : titles) {
            PdfPCell cell = ruled(title.replace(">", ""), Style.NOTE);
            cell.setHorizontalAlignment(title.startsWith(">") ? Element.ALIGN_RIGHT : Element.ALIGN_LEFT);
            cell.setBackgroundColor(Style.PAPER);
            table.addCell(cell);
        }
    }

    PdfPCell cell(String text, Style style) {
        return cell(type.phrase(text, style));
    }

    static PdfPCell cell(Phrase phrase) {
        PdfPCell cell = new PdfPCell(phrase);
        cell.setBorder(Rectangle.NO_BORDER);
        cell.setPadding(0);
        cell.setLeading(0, 1.3f);
        cell.setRunDirection(PdfWriter.RUN_DIRECTION_LTR);
        return cell;
    }

    /** A cell of a table, with a line below. */
    PdfPCell ruled(String text, Style style) {
        return ruled(cell(text, style));
    }

    static PdfPCell ruled(PdfPCell cell) {
        cell.setBorder(Rectangle.BOTTOM);
        cell.setBorderColor(Style.RULE);
        cell.setBorderWidth(0.5f);
        cell.setPadding(4);
        cell.setPaddingTop(0.5f);
        cell.setPaddingBottom(5);
        return cell;
    }

    PdfPCell text(String text) {
        return ruled(text, Style.TABLE);
    }

    PdfPCell number(String text, Style style) {
        PdfPCell cell = ruled(text, style);
        cell.setHorizontalAlignment(Element.ALIGN_RIGHT);
        return cell;
    }

    /** A cell that is drawn once its place is known. */
    static PdfPCell drawing(float height, BiConsumer<PdfContentByte, Rectangle> painter) {
        PdfPCell cell = new PdfPCell();
        cell.setBorder(Rectangle.NO_BORDER);
        cell.setMinimumHeight(height);
        cell.setCellEvent((self, place, canvases) -> {
            PdfContentByte canvas = canvases[PdfPTable.LINECANVAS];
            canvas.saveState();
            painter.accept(canvas, place);
            canvas.restoreState();
        });
        return cell;
    }

    @Override
    public void close() {
        document.close();
    }

    private PdfPTable block(String text, Style style, float above, float below) {
        PdfPCell cell = cell(text, style);
        cell.setPaddingTop(above);
        cell.setPaddingBottom(below + 2);
        PdfPTable table = grid(1);
        table.addCell(cell);
        return table;
    }

    private final class Foot extends PdfPageEventHelper {
        private static final float BASELINE = 32;
        private static final float COUNT_WIDTH = 14;

        private final String subject;
        private final String period;
        private final PdfTemplate count = PdfTemplate.createTemplate(writer, 2 * COUNT_WIDTH, 14);

        Foot(String subject, String period) {
            this.subject = subject;
            this.period = period;
        }

        @Override
        public void onEndPage(PdfWriter unused, Document same) {
            PdfContentByte canvas = writer.getDirectContent();
            canvas.saveState();
            canvas.setColorStroke(Style.RULE);
            canvas.setLineWidth(0.5f);
            canvas.moveTo(MARGIN, BASELINE + 12);
            canvas.lineTo(MARGIN + WIDTH, BASELINE + 12);
            canvas.stroke();
            canvas.restoreState();
            String tail = " · " + period;
            String line = type.fit(subject, Style.NOTE, WIDTH - 90 - type.width(tail, Style.NOTE)) + tail;
            type.show(canvas, line, Style.NOTE, Element.ALIGN_LEFT, MARGIN, BASELINE);
            float right = MARGIN + WIDTH - COUNT_WIDTH;
            String page = "Page " + writer.getPageNumber() + " of";
            type.show(canvas, page, Style.NOTE, Element.ALIGN_RIGHT, right, BASELINE);
            canvas.addTemplate(count, right, BASELINE - 3);
            if (type.marked()) {
                String hint = Typesetter.MARK + " stands for a character that this report’s font does not have.";
                type.show(canvas, hint, Style.AXIS, Element.ALIGN_LEFT, MARGIN, BASELINE - 11);
            }
        }

        @Override
        public void onCloseDocument(PdfWriter unused, Document same) {
            type.show(count, Integer.toString(writer.getPageNumber() - 1), Style.NOTE, Element.ALIGN_LEFT, 2.2f, 3);
        }
    }
}
