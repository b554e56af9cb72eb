package org.isotherm.formats.time;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToLongFunction;
import org.isotherm.formats.time.Stamp.Form;
import org.jspecify.annotations.Nullable;

/** How well each order of day, month and year fits the dates of one look, such as all those like 03/04/21. */
final class DateEvidence {
    private final Form form;
    private final boolean dotted;
    private final List<Fit> fits = new ArrayList<>();
    private final String example;
    private long changes = -1;

    /** One order's reading of the dates so far. */
    private static final class Fit {
        final DateOrder order;
        long impossible;
        long midnights;
        long evenSteps;
        long monthlySteps;
        long forward;
        long backward;
        long lastStep;

        @Nullable
        LocalDate last;

        Fit(DateOrder order) {
            this.order = order;
        }

        void add(@Nullable LocalDate date, long clockChange) {
            if (date == null) {
                impossible++;
                return;
            }
            if (last != null) {
                long step = ChronoUnit.DAYS.between(last, date);
                boolean monthly = last.plusMonths(Long.signum(step)).equals(date);
                midnights += step != 0 && Math.abs(step * Stamp.DAY + clockChange) < Stamp.DAY ? 1 : 0;
                monthlySteps += monthly ? 1 : 0;
                evenSteps += !monthly && (Math.abs(step) == 1 || (step == lastStep && Math.abs(step) < 365)) ? 1 : 0;
                forward += step > 0 ? 1 : 0;
                backward += step < 0 ? 1 : 0;
                lastStep = step;
            }
            last = date;
        }
    }

    DateEvidence(Stamp first) {
        form = first.form;
        dotted = first.separator == '.';
        int separator = first.separator == 0 ? '-' : first.separator;
        example = String.format(
                Locale.ROOT, "%02d%c%02d%c%02d", first.first, separator, first.second, separator, first.third);
        DateOrder.candidates(form).forEach(order -> fits.add(new Fit(order)));
    }

    /** Takes a date that differs from the one before, with the change in the time of day between their rows. */
    void add(Stamp stamp, long clockChange) {
        changes++;
        fits.forEach(fit -> fit.add(fit.order.date(stamp), clockChange));
    }

    /** The orders that fit best: one, unless the file leaves it open. */
    List<DateOrder> best() {
        List<DateOrder> orders = fitting();
        boolean dayFirstByCustom = (dotted || form == Form.SHORT_NAMED) && orders.contains(DateOrder.DMY);
        return dayFirstByCustom ? List.of(DateOrder.DMY) : orders;
    }

    /** Whether only custom speaks against a year in front, which some loggers write with dots too. */
    boolean mayBeYearFirst() {
        return dotted && form == Form.SHORT && fitting().containsAll(List.of(DateOrder.DMY, DateOrder.YMD));
    }

    /** Whether nothing but custom or the steps speaks against an order. */
    boolean allows(DateOrder order) {
        return possible().stream().anyMatch(fit -> fit.order == order);
    }

    /** Rows that run on through midnight outweigh one mistyped date, but not a run of impossible ones. */
    private List<Fit> possible() {
        return top(top(fits, fit -> fit.midnights - 2 * fit.impossible), fit -> -fit.impossible);
    }

    private List<DateOrder> fitting() {
        if (form == Form.YEAR_FIRST) {
            return List.of(DateOrder.YMD);
        }
        List<Fit> left = top(possible(), fit -> isRegular(fit) ? 1 : 0);
        left = top(left, fit -> changes >= 4 && Math.min(fit.forward, fit.backward) == 0 ? 1 : 0);
        return left.stream().map(fit -> fit.order).toList();
    }

    /** The days of one month are also one day of each month. That is a rival only on the first, or where custom says so. */
    private boolean isRegular(Fit fit) {
        boolean monthlyIsLikely = dotted || changes < 4 || (fit.last != null && fit.last.getDayOfMonth() == 1);
        return changes >= 2 && 2 * (fit.evenSteps + (monthlyIsLikely ? fit.monthlySteps : 0)) > changes;
    }

    /** Whether the steps alone chose an order that custom would not, though every date is possible in another. */
    boolean decidedBySteps() {
        boolean customary =
                form == Form.YEAR_FIRST || ((dotted || form == Form.SHORT_NAMED) && best().contains(DateOrder.DMY));
        return !customary && fits.stream().filter(fit -> fit.impossible == 0).count() > 1;
    }

    /** Whether dates that look like ISO 8601 would run through midnight more often with day and month swapped. */
    boolean looksSwapped() {
        return form == Form.YEAR_FIRST && fits.get(1).impossible == 0 && fits.get(1).midnights > fits.get(0).midnights;
    }

    boolean usualOrderFails() {
        return fits.get(0).impossible > 0;
    }

    boolean isIso() {
        return form == Form.YEAR_FIRST || form == Form.SETTLED;
    }

    String example() {
        return example;
    }

    private static List<Fit> top(List<Fit> fits, ToLongFunction<Fit> score) {
        long best = fits.stream().mapToLong(score).max().orElseThrow();
        return fits.stream().filter(fit -> score.applyAsLong(fit) == best).toList();
    }
}
