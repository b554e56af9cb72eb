package org.isotherm.formats.time;

import java.time.LocalDate;
import java.time.Month;
import java.time.Year;
import java.util.List;
import java.util.Locale;
import org.isotherm.formats.time.Stamp.Form;
import org.jspecify.annotations.Nullable;

/** An order of day, month and year. */
enum DateOrder {
    DMY("day, month, year"),
    MDY("month, day, year"),
    YMD("year, month, day"),
    YDM("year, day, month");

    /** Two digits stand for this year and the 99 after it. */
    static final int FIRST_SHORT_YEAR = 1970;

    private final String words;

    DateOrder(String words) {
        this.words = words;
    }

    /** The orders that dates of this form are written in; the first is the usual one. */
    static List<DateOrder> candidates(Form form) {
        return switch (form) {
            case YEAR_FIRST -> List.of(YMD, YDM);
            case YEAR_LAST -> List.of(DMY, MDY);
            case SHORT -> List.of(DMY, MDY, YMD);
            case SHORT_NAMED -> List.of(DMY, YMD);
            case SETTLED, NO_DATE -> List.of(YMD);
        };
    }

    static int fullYear(int year) {
        return year >= 100 ? year : FIRST_SHORT_YEAR + Math.floorMod(year - FIRST_SHORT_YEAR, 100);
    }

    /** The date that the stamp means in this order, or null if there is no such date. */
    @Nullable
    LocalDate date(Stamp stamp) {
        DateOrder order = switch (stamp.form) {
            case SETTLED -> YMD;
            case YEAR_FIRST -> this == YDM ? YDM : YMD;
            case SHORT_NAMED -> this == YMD ? YMD : DMY;
            default -> this;
        };
        return switch (order) {
            case DMY -> date(stamp.third, stamp.second, stamp.first);
            case MDY -> date(stamp.third, stamp.first, stamp.second);
            case YMD -> date(stamp.first, stamp.second, stamp.third);
            case YDM -> date(stamp.first, stamp.third, stamp.second);
        };
    }

    private static @Nullable LocalDate date(int year, int month, int day) {
        int full = fullYear(year);
        boolean valid = month >= 1
                && month <= 12
                && day >= 1
                && day <= Month.of(month).length(Year.isLeap(full))
                && full >= 1000
                && full <= 9999;
        return valid ? LocalDate.of(full, month, day) : null;
    }

    /** The value of {@code timeFormat} that asks for this order. */
    String option() {
        return name().toLowerCase(Locale.ROOT);
    }

    String words() {
        return words;
    }
}
