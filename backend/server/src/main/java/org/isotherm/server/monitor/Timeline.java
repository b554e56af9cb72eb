package org.isotherm.server.monitor;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.isotherm.core.alarm.Escalation;
import org.isotherm.core.rows.Micros;
import org.isotherm.server.correction.CorrectionEntry;
import org.isotherm.server.correction.Corrections;
import org.isotherm.server.dataset.Datasets;
import org.isotherm.server.monitor.MonitorEvent.EventType;
import org.isotherm.server.web.Words;
import org.springframework.stereotype.Component;

/** Tells what has happened to a monitor. It stores nothing: the events are read from where they take effect. */
@Component
class Timeline {
    private final Datasets datasets;
    private final Pauses pauses;
    private final Corrections corrections;
    private final Setups setups;
    private final AcceptedLevels levels;
    private final AlarmTable alarms;
    private final AlarmComments comments;

    Timeline(
            Datasets datasets,
            Pauses pauses,
            Corrections corrections,
            Setups setups,
            AcceptedLevels levels,
            AlarmTable alarms,
            AlarmComments comments) {
        this.datasets = datasets;
        this.pauses = pauses;
        this.corrections = corrections;
        this.setups = setups;
        this.levels = levels;
        this.alarms = alarms;
        this.comments = comments;
    }

    /** Newest first. */
    List<MonitorEvent> of(StoredMonitor monitor) {
        UnaryOperator<String> labels = datasets.get(monitor.scope(), monitor.dataset())::labelOf;
        List<MonitorEvent> events = new ArrayList<>();
        pauses.of(monitor.id()).forEach(pause -> tell(pause, events::add));
        corrections.of(monitor.dataset()).forEach(correction -> tell(correction, labels, events::add));
        tellSetups(monitor.id(), events::add);
        for (AcceptedLevel level : levels.of(monitor.id())) {
            events.add(MonitorEvent.of(EventType.ACCEPTED_LEVEL, level.rowTime(), "Drift is judged from this level")
                    .saying(level.comment())
                    .recorded(level.acceptedBy(), level.acceptedAt()));
        }
        tellAlarms(monitor.id(), labels, events::add);
        events.sort(Comparator.comparing(MonitorEvent::time));
        Collections.reverse(events);
        return events;
    }

    private static void tell(Pause pause, Consumer<MonitorEvent> events) {
        events.accept(MonitorEvent.of(
                        EventType.PAUSE,
                        Objects.requireNonNullElse(pause.after(), pause.pausedAt()),
                        "Rows raise no alarm")
                .saying(pause.comment())
                .recorded(pause.pausedBy(), pause.pausedAt()));
        if (pause.resumedAt() != null) {
            events.accept(MonitorEvent.of(
                            EventType.RESUME,
                            Objects.requireNonNullElse(pause.through(), pause.resumedAt()),
                            "Rows are judged again")
                    .recorded(pause.resumedBy(), pause.resumedAt()));
        }
    }

    private static void tell(CorrectionEntry entry, UnaryOperator<String> labels, Consumer<MonitorEvent> events) {
        String value = entry.value() == null ? "" : rounded(entry.value(), 7);
        String what = labels.apply(entry.channel())
                + switch (entry.action()) {
                    case INVALID -> ": invalid";
                    case OFFSET -> ": offset by " + value;
                    case REPLACE -> ": replaced by " + value;
                };
        events.accept(MonitorEvent.of(EventType.CORRECTION, entry.from(), what)
                .until(entry.to())
                .saying(entry.comment())
                .recorded(entry.createdBy(), entry.createdAt()));
        if (entry.undoneAt() != null) {
            events.accept(MonitorEvent.of(EventType.CORRECTION_UNDONE, entry.from(), what)
                    .until(entry.to())
                    .recorded(entry.undoneBy(), entry.undoneAt()));
        }
    }

    private void tellSetups(String monitor, Consumer<MonitorEvent> events) {
        Map<Long, Setups.Made> origins = setups.made(monitor);
        Setup before = null;
        for (Setup setup : setups.of(monitor).values()) {
            if (before != null) {
                // A setup begins a microsecond after the last row of the one before.
                Instant time = Micros.instant(setup.from() - 1);
                Setups.Made made = origins.get(setup.from());
                String by = made == null ? null : made.by();
                Instant at = made == null ? null : made.at();
                if (!setup.model().equals(before.model())) {
                    String change =
                            setup.model().label() + " follows " + before.model().label();
                    events.accept(MonitorEvent.of(EventType.MODEL, time, change).recorded(by, at));
                }
                String changed = changedSettings(before, setup);
                if (!changed.isEmpty()) {
                    events.accept(MonitorEvent.of(EventType.SETTINGS, time, "Changed: " + changed)
                            .recorded(by, at));
                }
            }
            before = setup;
        }
    }

    private static String changedSettings(Setup before, Setup after) {
        List<String> changed = new ArrayList<>();
        if (!after.chart().equals(before.chart())) {
            changed.add("the chart (" + Words.of(after.chart().type()) + ")");
        }
        if (!after.rule().equals(before.rule())) {
            changed.add("the alarm rule");
        }
        if (!Objects.equals(after.hold(), before.hold())) {
            changed.add("how long a confounder is held");
        }
        if (!after.limits().equals(before.limits())) {
            changed.add("the limits");
        }
        return String.join(", ", changed);
    }

    /** A withdrawn alarm is told only if somebody has dealt with it. */
    private void tellAlarms(String monitor, UnaryOperator<String> labels, Consumer<MonitorEvent> events) {
        // Read first, so that each one's alarm is among those read next.
        List<AlarmComments.Comment> written = comments.ofMonitor(monitor);
        List<Alarm> all = alarms.all(monitor);
        for (Alarm alarm : all) {
            if (!alarm.withdrawn() || alarm.comments() > 0 || alarm.acknowledgement() != null) {
                tell(alarm, labels, events);
            }
        }
        Map<String, String> names = all.stream().collect(Collectors.toMap(Alarm::id, Timeline::nameOf));
        for (AlarmComments.Comment comment : written) {
            events.accept(MonitorEvent.of(EventType.COMMENT, comment.time(), "On " + names.get(comment.alarm()))
                    .about(comment.alarm())
                    .saying(comment.text())
                    .recorded(comment.author(), comment.time()));
        }
    }

    private static void tell(Alarm alarm, UnaryOperator<String> labels, Consumer<MonitorEvent> events) {
        String kind = Words.of(alarm.kind());
        String summary = Character.toUpperCase(kind.charAt(0))
                + kind.substring(1)
                + (alarm.channel() == null ? "" : ", " + labels.apply(alarm.channel()))
                + (alarm.fault() == null ? "" : ": " + Words.of(alarm.fault()))
                + (alarm.limit() == null
                        ? ""
                        : ": " + Words.of(alarm.limit().side()) + " its " + Words.of(alarm.level()) + " level")
                + (alarm.cause() == null ? "" : "; cause: " + Words.of(alarm.cause()))
                + (alarm.withdrawn() ? "; withdrawn" : "");
        events.accept(MonitorEvent.of(EventType.ALARM, alarm.start(), summary)
                .until(alarm.end())
                .about(alarm.id())
                .recorded(null, alarm.raisedAt()));
        for (Alarm.Escalated step : alarm.withdrawn() ? List.<Alarm.Escalated>of() : alarm.escalations()) {
            String news = step.reason() == Escalation.Reason.WORSE || step.output() == null
                    ? "Grew to "
                    : labels.apply(step.output()) + " took over, at ";
            events.accept(MonitorEvent.of(
                            EventType.ESCALATION, step.time(), news + rounded(step.ratio(), 3) + " times the limit")
                    .about(alarm.id()));
        }
        Alarm.Acknowledgement seen = alarm.acknowledgement();
        if (seen != null) {
            events.accept(MonitorEvent.of(EventType.ACKNOWLEDGEMENT, seen.at(), "Has seen " + nameOf(alarm))
                    .about(alarm.id())
                    .recorded(seen.by(), seen.at()));
        }
    }

    private static String nameOf(Alarm alarm) {
        return "the " + Words.of(alarm.kind()) + " alarm of " + alarm.start().truncatedTo(ChronoUnit.SECONDS);
    }

    private static String rounded(double value, int digits) {
        BigDecimal number = new BigDecimal(value, new MathContext(digits)).stripTrailingZeros();
        return Math.abs(number.scale()) < 12 ? number.toPlainString() : number.toString();
    }
}
