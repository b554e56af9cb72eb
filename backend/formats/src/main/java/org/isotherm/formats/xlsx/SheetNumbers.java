package org.isotherm.formats.xlsx;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.isotherm.formats.cell.Cells;
import org.isotherm.formats.time.Stamp;
import org.isotherm.formats.time.TimeCount;
import org.isotherm.formats.time.TimeReader;
import org.jspecify.annotations.Nullable;

/** The numbers of a sheet. One that the sheet shows as a date or time becomes that text, in ISO 8601. */
public final class SheetNumbers {
    /** Day numbers before 1903 are durations or times of day. */
    private static final int FIRST_DATE = 1096;

    /** Excel's own limit. */
    private static final int LONGEST_FORMAT = 255;

    private final TimeCount count;
    private final Map<String, Boolean> timeFormats = new HashMap<>();

    public SheetNumbers(boolean from1904) {
        count = from1904 ? TimeCount.EXCEL_1904 : TimeCount.EXCEL;
    }

    /** Adds a number that has the format of this id and text. */
    public void add(Cells cells, double number, @Nullable Integer id, @Nullable String format) {
        long micros = (number < FIRST_DATE ? TimeCount.DAYS : count).toMicros(number, -1);
        if (!showsTime(id, format) || number < 0 || micros == TimeReader.NO_TIME) {
            cells.addNumber(number);
            return;
        }
        long seconds = Math.floorDiv(micros, Stamp.SECOND);
        long fraction = Math.floorMod(micros, Stamp.SECOND);
        cells.addText(
                number < FIRST_DATE
                        ? String.format(
                                Locale.ROOT,
                                "%02d:%02d:%02d.%06d",
                                seconds / 3600,
                                seconds / 60 % 60,
                                seconds % 60,
                                fraction)
                        : LocalDateTime.ofEpochSecond(seconds, (int) fraction * 1000, ZoneOffset.UTC)
                                .toString());
    }

    /** By the built-in formats of ECMA-376, 18.8.30, or by the letters of a custom one. */
    private boolean showsTime(@Nullable Integer id, @Nullable String format) {
        if (id != null
                && ((id >= 14 && id <= 22)
                        || (id >= 27 && id <= 36)
                        || (id >= 45 && id <= 47)
                        || (id >= 50 && id <= 58))) {
            return true;
        }
        return format != null
                && format.length() <= LONGEST_FORMAT
                && timeFormats.computeIfAbsent(
                        format,
                        written -> written.replaceAll("\"[^\"]*\"|[\\\\_*].|\\[[^]]*]", "")
                                .matches("(?is)(?!.*general|.*#|.*0[^:]*[a-z]).*[dmyhs].*"));
    }
}
