package org.isotherm.server.report.pdf;

import java.time.LocalDateTime;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.isotherm.server.report.content.ReportPeriod;
import org.isotherm.server.web.Times;

/** Round times within a period, by the structure's calendar. */
final class TimeAxis {
    private static final List<Step> STEPS = new ArrayList<>();

    record Tick(long time, String label) {}

    private record Step(ChronoUnit unit, int count, String pattern) {}

    static {
        steps(ChronoUnit.SECONDS, "HH:mm:ss", 1, 5, 15, 30);
        steps(ChronoUnit.MINUTES, "HH:mm", 1, 2, 5, 15, 30);
        steps(ChronoUnit.HOURS, "HH:mm", 1, 2, 3, 6, 12);
        steps(ChronoUnit.DAYS, "d MMM", 1, 2, 4, 7, 14);
        steps(ChronoUnit.MONTHS, "MMM uuuu", 1, 2, 3, 6);
        steps(ChronoUnit.YEARS, "uuuu", 1, 2, 5, 10, 20, 50, 100, 500, 2000);
    }

    private TimeAxis() {}

    /** About so many at most. */
    static List<Tick> ticks(ReportPeriod period, int most) {
        double seconds = (period.end() - period.start()) / 1e6;
        Step step = STEPS.stream()
                .filter(each -> seconds / each.unit.getDuration().toSeconds() / each.count <= most)
                .findFirst()
                .orElse(STEPS.get(STEPS.size() - 1));
        List<Tick> ticks = new ArrayList<>();
        LocalDateTime local = roundDown(LocalDateTime.ofInstant(period.from(), period.zone()), step);
        for (;
                local.atZone(period.zone()).toInstant().isBefore(period.to());
                local = local.plus(step.count, step.unit)) {
            ZonedDateTime time = local.atZone(period.zone());
            // An hour that summer time skips has no tick.
            if (!time.toInstant().isBefore(period.from())
                    && (step.unit.isDateBased() || time.toLocalDateTime().equals(local))) {
                boolean midnight = step.unit.isTimeBased() && local.equals(local.truncatedTo(ChronoUnit.DAYS));
                DateTimeFormatter format =
                        DateTimeFormatter.ofPattern(midnight ? "d MMM" : step.pattern, Locale.ENGLISH);
                ticks.add(new Tick(Times.micros(time.toInstant()), format.format(time)));
            }
        }
        return ticks;
    }

    private static LocalDateTime roundDown(LocalDateTime time, Step step) {
        LocalDateTime day = time.truncatedTo(ChronoUnit.DAYS);
        return switch (step.unit) {
            case SECONDS -> time.truncatedTo(ChronoUnit.MINUTES);
            case MINUTES -> time.truncatedTo(ChronoUnit.HOURS);
            case MONTHS -> day.withDayOfYear(1);
            case YEARS -> day.withDayOfYear(1).minusYears(time.getYear() % step.count);
            default -> day;
        };
    }

    private static void steps(ChronoUnit unit, String pattern, int... counts) {
        for (int count : counts) {
            STEPS.add(new Step(unit, count, pattern));
        }
    }
}
