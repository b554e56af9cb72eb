package org.isotherm.formats.column;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.isotherm.formats.ReadOptions;
import org.isotherm.formats.cell.Cells;
import org.isotherm.formats.cell.Grid;
import org.isotherm.formats.finding.Findings;
import org.isotherm.formats.finding.Words;
import org.isotherm.formats.head.Sample;

/** Cells such as "+0123,1" in NOAA's hourly files, where a quality code follows the comma, and not a decimal. */
public final class QualityCodes {
    private static final Pattern CODED = Pattern.compile("[+-]?\\d{1,9},[0-9A-Z]");
    private static final Pattern PADDED = Pattern.compile("[+-]\\d{4,5},[0-9A-Z]");

    private QualityCodes() {}

    /** The grid without the codes; the same grid if it has none, or if the user says that commas are decimal marks. */
    public static Grid takenFrom(Grid grid, Sample sample, ReadOptions options, Findings findings) {
        List<Cells> rows = sample.cells();
        if (rows.isEmpty() || String.valueOf(options.decimal()).matches("(?i)comma|,")) {
            return grid;
        }
        Cells middle = rows.get(rows.size() / 2);
        int coded = IntStream.range(0, middle.size())
                .filter(column -> PADDED.matcher(middle.text(column)).matches() && holdsCodes(rows, column, grid))
                .findFirst()
                .orElse(-1);
        if (coded < 0) {
            return grid;
        }
        findings.detected("decimal", "point");
        findings.warn(
                "decimal-assumed",
                "Cells such as " + Words.quote(middle.text(coded)) + " were read as a whole number and a quality code, "
                        + "which was left out. The numbers are not scaled, and may count tenths. If the comma is a "
                        + "decimal mark, set decimal to comma.");
        return grid.filtered(row -> {
            for (int cell = 0; cell < row.size(); cell++) {
                String text = row.text(cell);
                if (CODED.matcher(text).matches()) {
                    row.endAtDigit(cell, Character.isDigit(text.charAt(text.length() - 1)) ? 1 : 0);
                }
            }
            return true;
        });
    }

    /** Tenths take every digit, or 0 and 5, or stay the same while the number does. Codes are mostly one, and not 0. */
    private static boolean holdsCodes(List<Cells> rows, int column, Grid grid) {
        List<String> cells = rows.stream()
                .map(row -> row.text(column))
                .filter(PADDED.asMatchPredicate())
                .distinct()
                .toList();
        Map<Character, Integer> codes = new HashMap<>();
        cells.forEach(cell -> codes.merge(cell.charAt(cell.length() - 1), 1, Integer::sum));
        return cells.stream().anyMatch(cell -> cell.charAt(1) == '0')
                && !codes.containsKey('0')
                && 3 * Collections.max(codes.values()) > cells.size()
                && (grid.delimiter() == ',' || codes.size() < Math.min(cells.size(), 8));
    }
}
