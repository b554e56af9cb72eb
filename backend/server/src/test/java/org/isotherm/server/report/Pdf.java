package org.isotherm.server.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.apache.pdfbox.text.TextPosition;

/** A report's text as another library reads it, each page on one line and with a plain minus. */
public record Pdf(List<String> pages) {
    private static final float MARGIN = 45;

    /** Fails on any character that leaves the margins, or whose font is not embedded. */
    public static Pdf of(byte[] bytes) {
        PDFTextStripper stripper = new PDFTextStripper() {
            @Override
            protected void processTextPosition(TextPosition text) {
                if (!text.getFont().isEmbedded()
                        || text.getX() < MARGIN
                        || text.getEndX() > text.getPageWidth() - MARGIN) {
                    throw new AssertionError("'" + text + "' at " + text.getX() + " on page " + getCurrentPageNo());
                }
                super.processTextPosition(text);
            }
        };
        stripper.setSortByPosition(true);
        try (PDDocument document = Loader.loadPDF(bytes)) {
            List<String> pages = new ArrayList<>();
            for (int page = 1; page <= document.getNumberOfPages(); page++) {
                stripper.setStartPage(page);
                stripper.setEndPage(page);
                pages.add(
                        stripper.getText(document).replaceAll("[\\s\\h]+", " ").replace('−', '-'));
            }
            return new Pdf(pages);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public String first() {
        return pages.get(0);
    }

    public String text() {
        return String.join(" ", pages);
    }

    /** The numbers that stand where the phrase has a #. */
    double[] numbers(String phrase) {
        Matcher found = Pattern.compile(
                        Pattern.quote(phrase).replace("#", "\\E([-+]?[\\d,]+(?:\\.\\d+)?(?:e[-+]\\d+)?)\\Q"))
                .matcher(text());
        assertThat(found.find()).as("'%s' in %s", phrase, text()).isTrue();
        return IntStream.rangeClosed(1, found.groupCount())
                .mapToDouble(group -> Double.parseDouble(found.group(group).replace(",", "")))
                .toArray();
    }
}
