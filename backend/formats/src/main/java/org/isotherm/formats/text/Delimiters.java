package org.isotherm.formats.text;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.isotherm.formats.ReadLimits;
import org.isotherm.formats.cell.Cells;
import org.isotherm.formats.cell.Grid;
import org.isotherm.formats.cell.NumberScanner;
import org.isotherm.formats.cell.NumberScanner.Shape;
import org.isotherm.formats.finding.Refusal;
import org.isotherm.formats.head.Quantity;
import org.isotherm.formats.time.StampScanner;

/** Names and finds the delimiter: the one that turns the most of a text into numbers and times, in rows of one width. */
final class Delimiters {
    static final List<String> NAMES = List.of("tab", "semicolon", "pipe", "comma", "space");

    /** In the order of the names, which is also the order of preference. */
    private static final String CHARACTERS = "\t;|, ";

    private static final int LINES = 400;

    /** Excel's hint, and LabVIEW's first line. */
    private static final Pattern STATED = Pattern.compile("\"?sep=([\t -~])\"?[\r\n]|LabVIEW Measurement([\t,;])");

    /** One name above rows of one number with a decimal comma. */
    private static final Pattern ONE_COLUMN = Pattern.compile(
            "(?:[^,;\t\r\n]*+[\r\n]++)*?[^,;\t\r\n\\d#-][^,;\t\r\n]*+[\r\n]++(?:(?:-?\\d++(?:,\\d++)?+|[A-Za-z]*+)[\r\n]++)++[\\d,-]*+");

    private Delimiters() {}

    static char of(String option) {
        int named = NAMES.indexOf(option.toLowerCase(Locale.ROOT));
        if (named >= 0 || option.equals("\\t")) {
            return CHARACTERS.charAt(Math.max(named, 0));
        }
        if (!option.matches("[\t -~&&[^\"\\p{Alnum}]]")) {
            throw Refusal.badOption("delimiter", option, NAMES);
        }
        return option.charAt(0);
    }

    static String name(char delimiter) {
        int known = CHARACTERS.indexOf(delimiter);
        return known < 0 ? String.valueOf(delimiter) : NAMES.get(known);
    }

    static char detect(byte[] head, ReadLimits limits) throws IOException {
        String text = new String(head, StandardCharsets.ISO_8859_1);
        Matcher stated = STATED.matcher(text);
        if (stated.lookingAt()) {
            return (stated.group(1) != null ? stated.group(1) : stated.group(2)).charAt(0);
        }
        // With no delimiter at all, a semicolon leaves each line whole.
        char none = text.indexOf(',') < 0 ? ',' : ';';
        List<Fit> fits = new ArrayList<>();
        for (int index = 0; index < CHARACTERS.length(); index++) {
            char delimiter = CHARACTERS.charAt(index);
            if (text.indexOf(delimiter) >= 0) {
                fits.add(fit(head, delimiter, true, limits));
            }
        }
        // Spaces also stand in titles and inside times, so they must not win against a delimiter that fits the header.
        if (fits.stream().anyMatch(fit -> fit.underHeader() && fit.delimiter() != Grid.SPACES)) {
            fits.removeIf(fit -> fit.delimiter() == Grid.SPACES && !fit.underHeader());
        }
        fits.add(fit(head, none, false, limits));
        char best = fits.stream()
                .max(Comparator.comparingDouble(Fit::score))
                .orElseThrow()
                .delimiter();
        return best == ','
                        && ONE_COLUMN
                                .matcher(text.substring(0, Math.min(text.length(), 1000)))
                                .matches()
                ? ';'
                : best;
    }

    /**
     * How well a delimiter does, in the rows of the width at which it does best.
     *
     * @param score the bytes that are values
     * @param underHeader whether the line of words above those rows has as many cells
     */
    private record Fit(char delimiter, double score, boolean underHeader) {}

    private static Fit fit(byte[] head, char delimiter, boolean severalColumns, ReadLimits limits) throws IOException {
        NumberScanner numbers = new NumberScanner();
        StampScanner stamps = new StampScanner();
        double weight = severalColumns && delimiter != Grid.SPACES ? 1 : 0.9;
        Map<Integer, Fit> byWidth = new HashMap<>();
        Cells row = new Cells();
        int wordsAbove = 0;
        try (TextRows rows = new TextRows(new ByteArrayInputStream(head), delimiter, limits)) {
            int counted = 0;
            while (counted < LINES && rows.next(row)) {
                long values = 0;
                int words = 0;
                for (int cell = 0; cell < row.size(); cell++) {
                    if (numbers.scan(row, cell) == Shape.WORD && !stamps.scan(row, cell) && !isQuantity(row, cell)) {
                        words++;
                    } else if (!row.isEmpty(cell)) {
                        values += row.end(cell) - row.start(cell) + 1;
                    }
                }
                if (words > 0 && (values == 0 || row.isComment())) {
                    wordsAbove = row.size();
                } else if (values > 0 && severalColumns == (row.size() > 1)) {
                    counted++;
                    byWidth.merge(
                            row.size(),
                            new Fit(delimiter, weight * (double) values, wordsAbove == row.size()),
                            (sum, more) -> new Fit(delimiter, sum.score() + more.score(), sum.underHeader()));
                }
            }
        }
        return byWidth.values().stream()
                .max(Comparator.comparingDouble(Fit::score))
                .orElse(new Fit(delimiter, 0, false));
    }

    private static boolean isQuantity(Cells row, int cell) {
        Quantity quantity = Quantity.of(row.text(cell));
        return quantity != null && quantity.isEvident();
    }
}
