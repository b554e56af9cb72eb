package org.isotherm.server.report.pdf;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.isotherm.core.alarm.AlarmLevel;
import org.isotherm.core.report.Verdict;
import org.isotherm.server.monitor.MonitorHistory.AlarmCount;
import org.isotherm.server.report.content.AlarmReport;
import org.isotherm.server.report.content.Availability;
import org.isotherm.server.report.content.Concern;
import org.isotherm.server.report.content.Condition;
import org.isotherm.server.report.content.DatasetReport;
import org.isotherm.server.report.content.MonitorReport;
import org.isotherm.server.report.content.MonitorReport.ModelUse;
import org.isotherm.server.report.content.OutputReport;
import org.isotherm.server.report.content.OwnerReport;
import org.isotherm.server.web.PlainText;

/** A report in a few plain sentences. */
public final class Summary {
    private static final int MOST_CONCERNS = 4;
    private static final int LONGEST_NAME = 50;
    private static final int MANY_OUTPUTS = 10;
    private static final double POOR_SHARE = 0.9;

    private final OwnerReport report;
    private final Wording wording;

    public Summary(OwnerReport report) {
        this.report = report;
        wording = new Wording(report.period().zone());
    }

    /** The state at the period's end, in two or three words. */
    public static String headline(Condition condition) {
        return switch (condition) {
            case ACTION -> "Action needed";
            case WARNING -> "Warning";
            case UNKNOWN -> "Not known";
            case IMPAIRED -> "Monitoring impaired";
            case NORMAL -> "No open alarm";
        };
    }

    /** Why that is the state. */
    public List<String> state() {
        if (report.monitors().isEmpty()) {
            return List.of("The structure was not monitored in this period, and there are no readings.");
        }
        record Held(MonitorReport monitor, Concern concern) {}
        List<String> sentences = report.monitors().stream()
                .flatMap(monitor -> monitor.concerns().stream().map(concern -> new Held(monitor, concern)))
                .sorted(Comparator.comparing(held -> held.concern.kind()))
                .map(held ->
                        (report.monitors().size() > 1 ? PlainText.line(held.monitor.name(), LONGEST_NAME) + ": " : "")
                                + sentence(held.concern, wording))
                .toList();
        if (sentences.size() > MOST_CONCERNS) {
            List<String> some = new ArrayList<>(sentences.subList(0, MOST_CONCERNS - 1));
            some.add("Section 3 has " + Wording.count(sentences.size() - some.size(), "further point") + ".");
            return some;
        }
        return sentences.isEmpty()
                ? List.of("Readings were being judged up to the end of the period, and no alarm was open then.")
                : sentences;
    }

    /** What happened in the period. */
    List<String> events() {
        List<String> events = new ArrayList<>();
        if (report.judged() == 0) {
            events.add("No readings were judged in this period, so this report says nothing about how the structure"
                    + " behaved in it.");
        } else {
            long flagged =
                    report.monitors().stream().mapToLong(MonitorReport::flagged).sum();
            events.add(Wording.count(report.judged(), "reading") + (report.judged() == 1 ? " was" : " were")
                    + " compared with what is expected under the conditions of the time, and "
                    + Wording.fixed((double) flagged, 0) + " (" + Wording.percent((double) flagged / report.judged())
                    + (flagged == 1 ? ") was" : ") were") + " unusual. By chance alone, about "
                    + Wording.percent(
                            models().mapToDouble(ModelUse::falseAlarmRate).max().orElseThrow()) + " would be.");
        }
        alarms(events);
        availability(events);
        trends(events);
        int corrections = report.datasets().stream()
                .mapToInt(DatasetReport::correctionCount)
                .sum();
        if (corrections > 0) {
            events.add(Wording.count(corrections, "correction") + " to the readings "
                    + (corrections == 1 ? "applies" : "apply") + " in this period.");
        }
        long pauses = report.monitors().stream()
                .flatMap(monitor -> monitor.interventions().stream())
                .filter(intervention -> intervention.pause())
                .count();
        if (pauses > 0) {
            events.add("Monitoring was paused " + (pauses == 1 ? "once" : pauses + " times")
                    + ". Readings raise no alarm during a pause.");
        }
        trust(events);
        return events;
    }

    static String sentence(Concern concern, Wording wording) {
        String since = concern.since() == null ? "" : wording.time(concern.since());
        String sensors = Wording.list(
                concern.sensors().stream()
                        .map(sensor -> PlainText.line(sensor.label(), LONGEST_NAME))
                        .toList(),
                2);
        return switch (concern.kind()) {
            case STRUCTURAL_ALARM -> "Alarm since " + since + ": the readings differ from what the conditions explain.";
            case ACTION_LIMIT -> "Alarm since " + since + ": " + sensors + " passed the action level.";
            case WARNING_LIMIT -> "Alarm since " + since + ": " + sensors + " passed the warning level.";
            case DRIFT -> "Alarm since " + since + ": the readings have moved away from their usual level.";
            case PAUSED -> "Monitoring has been paused since " + since + ".";
            case NO_READINGS -> "There are no readings in this period.";
            case NOTHING_JUDGED -> "Readings arrived, but none of them could be judged.";
            case SILENT -> "No reading has been judged since " + since + ".";
            case SENSOR_FAULT -> "Sensor fault since " + since + (sensors.isEmpty() ? "" : ": " + sensors) + ".";
            case OUT_OF_RANGE -> "Since " + since + ", conditions lie outside those that the model knows.";
            case UNRELIABLE_MODEL -> "The model in use is rated unreliable, so its alarms may mislead.";
        };
    }

    private void alarms(List<String> events) {
        long all = report.alarmCounts().mapToLong(AlarmCount::all).sum();
        if (all == 0) {
            if (report.judged() > 0) {
                events.add("There was no alarm.");
            }
            return;
        }
        long action = report.alarmCounts()
                .filter(count -> count.level() == AlarmLevel.ACTION)
                .mapToLong(AlarmCount::all)
                .sum();
        long earlier = all - report.alarmCounts().mapToLong(AlarmCount::begun).sum();
        String levels = action == 0 || action == all
                ? (all == 1 ? ", at " : ", all at ") + (action == 0 ? "warning" : "action") + " level."
                : ": " + Wording.fixed((double) action, 0) + " at action level and "
                        + Wording.fixed((double) (all - action), 0) + " at warning level.";
        long open = report.alarmCounts().mapToLong(AlarmCount::open).sum();
        events.add("There " + (all == 1 ? "was " : "were ") + Wording.count(all, "alarm") + levels
                + (earlier > 0 ? " " + some(earlier, all) + " had begun before the period." : "")
                + (open == 0 ? " None" : " " + some(open, all)) + (open > 1 ? " were" : " was")
                + " still open at the end.");
        report.alarms().stream()
                .max(Comparator.<AlarmReport, AlarmLevel>comparing(
                                alarm -> alarm.stored().key().level())
                        .thenComparing(alarm -> alarm.end() == null)
                        .thenComparingLong(alarm ->
                                alarm.figures() == null ? 0 : alarm.figures().readings()))
                .ifPresent(alarm -> events.add((all == 1 ? "It" : "The most serious") + " began on "
                        + wording.day(alarm.stored().start()) + " ("
                        + Wording.kind(alarm.stored().key().kind()).toLowerCase(Locale.ENGLISH) + "). "
                        + (AlarmSection.finding(alarm, LONGEST_NAME) + " " + AlarmSection.cause(alarm)).strip()));
    }

    private void availability(List<String> events) {
        List<Availability> sensors = report.datasets().stream()
                .flatMap(dataset -> dataset.sensors().stream())
                .sorted(Comparator.comparingDouble(Availability::share))
                .toList();
        if (sensors.stream().anyMatch(sensor -> sensor.readings() > 0)) {
            List<String> poor = sensors.stream()
                    .filter(sensor -> sensor.share() < POOR_SHARE)
                    .map(sensor -> PlainText.line(sensor.sensor().label(), LONGEST_NAME) + " ("
                            + Wording.percent(sensor.share()) + ")")
                    .toList();
            double mean = sensors.stream().mapToDouble(Availability::share).sum() / sensors.size();
            events.add("On average, the " + Wording.count(sensors.size(), "sensor") + " delivered "
                    + Wording.percent(mean) + " of the readings due."
                    + (poor.isEmpty() ? "" : " Below 90%: " + Wording.list(poor, 3) + "."));
        }
    }

    private void trends(List<String> events) {
        List<OutputReport> told = report.monitors().stream()
                .flatMap(monitor -> monitor.outputs().stream())
                .filter(output -> output.trend() != null)
                .toList();
        List<String> clear = told.stream()
                .filter(output -> Objects.requireNonNull(output.trend()).clear())
                .map(output -> PlainText.line(output.sensor().label(), LONGEST_NAME) + " ("
                        + Wording.withUnit(
                                Wording.signed(
                                        Objects.requireNonNull(output.trend()).perYear()),
                                output.sensor())
                        + " a year)")
                .toList();
        if (!clear.isEmpty()) {
            events.add("With the conditions allowed for, there was a trend in " + Wording.list(clear, 3)
                    + ". That is the rate within this period, and not a forecast."
                    + (told.size() >= MANY_OUTPUTS ? " About one quantity in twenty shows one by chance." : ""));
        } else if (!told.isEmpty()) {
            events.add("With the conditions allowed for, no quantity showed a clear, steady trend.");
        } else if (report.judged() > 0) {
            events.add("The readings cover too short a time to tell a trend.");
        }
    }

    private static String some(long count, long all) {
        return all == 1 ? "It" : count == 1 ? "One" : Wording.fixed((double) count, 0) + " of them";
    }

    /** Those of the monitors that judged any reading. */
    private Stream<ModelUse> models() {
        return report.monitors().stream()
                .filter(monitor -> monitor.judged() > 0)
                .flatMap(monitor -> monitor.models().stream());
    }

    private void trust(List<String> events) {
        models().map(model -> model.verdict())
                .max(Comparator.naturalOrder())
                .filter(level -> level != Verdict.Level.SOUND)
                .ifPresent(level -> events.add("A model that judged the readings is rated "
                        + level.name().toLowerCase(Locale.ENGLISH) + ". Section 6 says why."));
    }
}
