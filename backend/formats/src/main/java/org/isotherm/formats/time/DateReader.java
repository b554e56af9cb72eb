package org.isotherm.formats.time;

import java.time.LocalDate;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.isotherm.formats.finding.Findings;
import org.isotherm.formats.finding.Refusal;
import org.jspecify.annotations.Nullable;

/**
 * Turns written dates into days, for all files of an upload. It reads by the best order known so far and weighs the
 * others as it goes, so that {@link #revise()} can tell whether a pass was right.
 */
public final class DateReader {
    static final long NO_DAY = Long.MIN_VALUE;

    private final @Nullable DateOrder given;
    private final Map<Look, DateOrder> orders = new HashMap<>();
    private final Map<Look, DateEvidence> evidence = new LinkedHashMap<>();
    private Stamp.Form lastForm = Stamp.Form.NO_DATE;
    private long lastDate = -1;
    private long lastDay;
    private long lastClock;
    private @Nullable DateOrder usual;
    private boolean usualWasGiven;

    /** Dates that look alike are taken to have one order. */
    private record Look(Stamp.Form form, int separator) {}

    public DateReader(@Nullable TimeFormat format) {
        given = format instanceof TimeFormat.Written written ? written.order() : null;
    }

    /**
     * Takes the order of an earlier file wherever this one leaves it open.
     *
     * @param wasGiven whether a user chose it; it then also outweighs custom and the steps
     */
    public void follow(TimeFormat earlier, boolean wasGiven) {
        usual = earlier instanceof TimeFormat.Written written ? written.order() : null;
        usualWasGiven = wasGiven;
    }

    /** The earlier file's order if it settles these dates, and else null. */
    private @Nullable DateOrder followed(DateEvidence dates) {
        boolean settles = usual != null
                && (usualWasGiven
                        ? dates.allows(usual)
                        : dates.best().size() > 1 && dates.best().contains(usual));
        return settles ? usual : null;
    }

    /** Days since 1970, or {@link #NO_DAY}. */
    long day(Stamp stamp) {
        long date = ((stamp.separator * 10_000L + stamp.first) * 10_000 + stamp.second) * 10_000 + stamp.third;
        if (date != lastDate || stamp.form != lastForm) {
            lastDate = date;
            lastForm = stamp.form;
            lastDay = newDay(stamp, new Look(stamp.form, stamp.separator));
        }
        lastClock = stamp.timeOfDay();
        return lastDay;
    }

    private long newDay(Stamp stamp, Look look) {
        DateOrder order = given;
        if (order == null) {
            evidence.computeIfAbsent(look, key -> new DateEvidence(stamp)).add(stamp, stamp.timeOfDay() - lastClock);
            order = orders.computeIfAbsent(
                    look, key -> DateOrder.candidates(stamp.form).get(0));
        }
        LocalDate date = order.date(stamp);
        return date == null ? NO_DAY : date.toEpochDay();
    }

    /** Forgets the evidence, but not the orders chosen from it. */
    public void beginPass() {
        evidence.clear();
        lastDate = -1;
    }

    /** Takes up the best orders; true if the pass used another. */
    public boolean revise() {
        boolean changed = false;
        for (Map.Entry<Look, DateEvidence> look : evidence.entrySet()) {
            DateOrder followed = followed(look.getValue());
            List<DateOrder> best = followed == null ? look.getValue().best() : List.of(followed);
            if (!best.contains(orders.get(look.getKey()))) {
                orders.put(look.getKey(), best.get(0));
                changed = true;
            }
        }
        return changed;
    }

    /** Notes the order found, and answers the refusal if it is still open. */
    public @Nullable Refusal conclude(Findings findings) {
        for (DateEvidence dates : evidence.values()) {
            DateOrder followed = followed(dates);
            if (followed != null) {
                if (!dates.isIso() && !dates.best().contains(followed)) {
                    findings.warn(
                            "date-order",
                            "Dates such as " + dates.example() + " were read as " + followed.words()
                                    + ", like those of the dataset's first file. If that is wrong, set timeFormat.");
                }
                findings.detected("timeFormat", followed.option());
                continue;
            }
            List<DateOrder> best = dates.looksSwapped() && dates.usualOrderFails()
                    ? List.of(DateOrder.YMD, DateOrder.YDM)
                    : dates.best();
            if (best.size() > 1) {
                String readings = best.stream()
                        .map(order -> order.option() + " (" + order.words() + ")")
                        .collect(Collectors.joining(" or "));
                return new Refusal(
                        "Dates such as " + dates.example() + " can be read in more than one order, and the file does "
                                + "not settle it. Set timeFormat to " + readings + ".",
                        "timeFormat",
                        best.stream().map(DateOrder::option).toList());
            }
            if (dates.looksSwapped()) {
                findings.warn(
                        "date-order",
                        "Dates such as " + dates.example() + " were read as year, month, day, which makes them jump "
                                + "at midnight. If the day comes before the month, set timeFormat to ydm.");
            } else if (dates.mayBeYearFirst()) {
                findings.warn(
                        "date-order",
                        "Dates such as " + dates.example()
                                + " were read as day, month, year. If the year comes first, set timeFormat to ymd.");
            } else if (dates.decidedBySteps()) {
                findings.warn(
                        "date-order",
                        "Dates such as " + dates.example() + " were read as "
                                + best.get(0).words()
                                + ", which gives the most regular steps. If that is wrong, set timeFormat.");
            }
            if (evidence.size() == 1) {
                findings.detected(
                        "timeFormat", dates.isIso() ? "iso" : best.get(0).option());
            }
        }
        return null;
    }
}
