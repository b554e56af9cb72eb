package org.isotherm.server.report.pdf;

import com.lowagie.text.pdf.BaseFont;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The fonts of reports. Only the characters that a report uses are embedded in it. */
public final class Fonts {
    /** It comes with OpenPDF, under the SIL Open Font License, and covers Latin, Greek, Cyrillic and Hebrew. */
    private static final String LIBERATION_SANS = "font-fallback/LiberationSans-Regular.ttf";

    private final @Nullable BaseFont further;

    private Fonts(@Nullable BaseFont further) {
        this.further = further;
    }

    public static Fonts standard() {
        return new Fonts(null);
    }

    /** With a TrueType or OpenType file, or a collection's first font, for the characters that the standard one lacks. */
    public static Fonts with(Path file) throws IOException {
        String name = file.toString();
        if (!name.matches("(?i).*\\.(ttf|otf|ttc)")) {
            throw new IOException("Its name must end in .ttf, .otf or .ttc.");
        }
        try {
            return new Fonts(load(name.matches("(?i).*\\.ttc") ? name + ",0" : name));
        } catch (RuntimeException unreadable) {
            throw new IOException(unreadable.getMessage(), unreadable);
        }
    }

    /** In the order in which they are tried. OpenPDF reads each once, and keeps it. */
    List<BaseFont> all() {
        try {
            BaseFont standard = load(LIBERATION_SANS);
            return further == null ? List.of(standard) : List.of(standard, further);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static BaseFont load(String name) throws IOException {
        return BaseFont.createFont(name, BaseFont.IDENTITY_H, BaseFont.EMBEDDED);
    }
}
