package org.isotherm.server.report.pdf;

import com.lowagie.text.Chunk;
import com.lowagie.text.Font;
import com.lowagie.text.Phrase;
import com.lowagie.text.SplitCharacter;
import com.lowagie.text.pdf.BaseFont;
import com.lowagie.text.pdf.ColumnText;
import com.lowagie.text.pdf.PdfContentByte;
import com.lowagie.text.pdf.PdfWriter;
import java.text.Normalizer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Sets one document's text, each character in the first font that has it, or else as a visible mark. */
final class Typesetter {
    static final String MARK = "□";

    /** Loggers' names have underscores for spaces. A minus stays with its number. */
    private static final SplitCharacter BREAKS = (start, at, end, text, chunks) -> text[at] == ' '
            || text[at] == '_'
            || (text[at] == '-' && at > start && Character.isLetter(text[at - 1]))
            || Character.isIdeographic(text[at]);

    private final List<BaseFont> fonts;
    private boolean marked;

    /** Text in one font, on the line or else raised (1) or lowered (-1). */
    private record Run(BaseFont font, int rise, StringBuilder text) {}

    Typesetter(Fonts fonts) {
        this.fonts = fonts.all();
    }

    /** Whether any character so far has needed the mark. */
    boolean marked() {
        return marked;
    }

    Phrase phrase(String text, Style style) {
        Phrase phrase = new Phrase(style.size(), "", new Font(fonts.get(0), style.size()));
        String plain = Normalizer.normalize(text, Normalizer.Form.NFC)
                .replaceAll("\\R", "\n")
                .replaceAll("[\\h&&[^\\u00a0]]", " ");
        Run run = null;
        for (int character : plain.codePoints().toArray()) {
            Run next = set(character);
            if (run != null && run.font.equals(next.font) && run.rise == next.rise) {
                run.text.append(next.text);
            } else {
                add(phrase, run, style);
                run = next;
            }
        }
        add(phrase, run, style);
        return phrase;
    }

    float width(String text, Style style) {
        return ColumnText.getWidth(phrase(text, style));
    }

    /** The text on one line, cut short with an ellipsis if it is wider than this. */
    String fit(String text, Style style, float width) {
        String line = text.replaceAll("\\s+", " ");
        while (line.length() > 2 && width(line, style) > width) {
            line = line.substring(0, line.offsetByCodePoints(line.length(), -2)) + "…";
        }
        return line;
    }

    /** Draws one line. {@code alignment} is one of {@code Element}'s. */
    void show(PdfContentByte canvas, String text, Style style, int alignment, float x, float y) {
        ColumnText.showTextAligned(canvas, alignment, phrase(text, style), x, y, 0, PdfWriter.RUN_DIRECTION_LTR, 0);
    }

    private Run set(int character) {
        String text = Character.toString(character);
        BaseFont font = character == '\n' ? fonts.get(0) : fontWith(text);
        if (font != null) {
            return new Run(font, 0, new StringBuilder(text));
        }
        // Such as ℃, or the ₁ and ⁻ of names and units, which can be made of other characters.
        String parts = Normalizer.normalize(text, Normalizer.Form.NFKC);
        font = fontWith(parts);
        if (font != null) {
            int rise = character < 0x2070 || character > 0x209f ? 0 : character < 0x2080 ? 1 : -1;
            return new Run(font, rise, new StringBuilder(parts));
        }
        marked = true;
        return new Run(fonts.get(0), 0, new StringBuilder(MARK));
    }

    private @Nullable BaseFont fontWith(String text) {
        return text.codePoints().anyMatch(Character::isISOControl)
                ? null
                : fonts.stream()
                        .filter(font -> text.codePoints().allMatch(font::charExists))
                        .findFirst()
                        .orElse(null);
    }

    private static void add(Phrase phrase, @Nullable Run run, Style style) {
        if (run != null) {
            Chunk chunk =
                    new Chunk(run.text.toString(), font(run.font, style.size() * (run.rise == 0 ? 1 : 0.65f), style));
            chunk.setSplitCharacter(BREAKS);
            phrase.add(run.rise == 0 ? chunk : chunk.setTextRise(style.size() * (run.rise > 0 ? 0.35f : -0.15f)));
        }
    }

    private static Font font(BaseFont base, float size, Style style) {
        return new Font(base, size, style.bold() ? Font.BOLD : Font.NORMAL, style.colour());
    }
}
