package org.isotherm.server.report.pdf;

import com.lowagie.text.Element;
import com.lowagie.text.pdf.PdfPCell;
import com.lowagie.text.pdf.PdfPTable;
import java.awt.Color;
import java.util.ArrayList;
import java.util.List;

/** One line that says what a plot's colours mean. */
final class Legend {
    private final List<Entry> entries = new ArrayList<>();

    /** A swatch of this height, or an arrowhead if that is 0. */
    private record Entry(String label, Color colour, float height) {}

    Legend line(String label, Color colour) {
        entries.add(new Entry(label, colour, 1.3f));
        return this;
    }

    Legend area(String label, Color colour) {
        entries.add(new Entry(label, colour, 6));
        return this;
    }

    Legend beyondAxis() {
        entries.add(new Entry("Off the scale", Style.RED, 0));
        return this;
    }

    /** A table of one column whose first row this is, on every page that the table reaches. */
    PdfPTable above(Typesetter type) {
        PdfPTable table = Sheet.grid(1);
        table.addCell(cell(type));
        table.setHeaderRows(1);
        return table;
    }

    PdfPCell cell(Typesetter type) {
        return Sheet.drawing(16, (canvas, place) -> {
            float x = place.getLeft();
            float middle = place.getBottom() + 8;
            for (Entry entry : entries) {
                canvas.setColorFill(entry.colour);
                if (entry.height == 0) {
                    Plot.arrowhead(canvas, x + 8, middle + 2, -4);
                } else {
                    canvas.rectangle(x, middle - entry.height / 2, 11, entry.height);
                    canvas.fill();
                }
                type.show(canvas, entry.label, Style.AXIS, Element.ALIGN_LEFT, x + 14, middle - 2.4f);
                x += 25 + type.width(entry.label, Style.AXIS);
            }
        });
    }
}
