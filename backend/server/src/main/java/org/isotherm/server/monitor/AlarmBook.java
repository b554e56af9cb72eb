package org.isotherm.server.monitor;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.TreeMap;
import org.isotherm.core.alarm.AlarmKey;
import org.isotherm.core.alarm.AlarmKind;
import org.isotherm.core.alarm.Course;
import org.isotherm.core.alarm.Episode;
import org.isotherm.core.alarm.Escalation;
import org.isotherm.server.access.Scope;
import org.isotherm.server.web.Times;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Component;

/**
 * Opens, changes and closes alarms, and publishes an {@link AlarmEvent} for each change between open and closed and
 * for escalations. The caller holds the monitor's lock, in the transaction that caused the change.
 */
@Component
class AlarmBook {
    private static final Comparator<AlarmKey> KEY_ORDER =
            Comparator.comparing(AlarmKey::kind).thenComparing(AlarmKey::toString);

    private final AlarmTable alarms;
    private final ApplicationEventPublisher events;

    AlarmBook(AlarmTable alarms, ApplicationEventPublisher events) {
        this.alarms = alarms;
        this.events = events;
    }

    /**
     * Makes the alarms from a time on agree with the episodes that the chart has found since then. An episode that
     * overlaps a stored alarm is that alarm, so its id and acknowledgement stay and nobody is told twice.
     *
     * @param through if present, only alarms that had ended by this time are concerned
     * @param seenUntil the time of the last row before this change, which is as far as an open alarm is known to reach
     * @param late whether rows were judged again, so that an alarm may have lost its episode
     * @param units those of the outputs
     */
    void reconcile(
            String monitor,
            long since,
            OptionalLong through,
            long seenUntil,
            boolean late,
            Map<AlarmKey, List<Episode>> found,
            Map<String, String> units) {
        if (!late && found.isEmpty()) {
            return;
        }
        Map<AlarmKey, List<Alarm>> stored = new TreeMap<>(KEY_ORDER);
        found.keySet().forEach(key -> stored.put(key, new ArrayList<>()));
        for (Alarm alarm : alarms.since(monitor, since)) {
            boolean concerned =
                    through.isEmpty() || (alarm.end() != null && Times.micros(alarm.end()) <= through.getAsLong());
            if (concerned && (late ? alarm.kind() != AlarmKind.STALE : found.containsKey(alarm.key()))) {
                stored.computeIfAbsent(alarm.key(), key -> new ArrayList<>()).add(alarm);
            }
        }
        stored.forEach((key, ofKey) ->
                reconcileKey(monitor, key, ofKey, found.getOrDefault(key, List.of()), seenUntil, late, units));
    }

    private void reconcileKey(
            String monitor,
            AlarmKey key,
            List<Alarm> unmatched,
            List<Episode> found,
            long seenUntil,
            boolean late,
            Map<String, String> units) {
        Map<Integer, Alarm> matches = match(found, unmatched, seenUntil);
        // In this order no two alarms of a key are ever open at once.
        unmatched.forEach(alarm -> withdraw(alarm, seenUntil));
        for (int index = 0; index < found.size(); index++) {
            Alarm match = matches.get(index);
            if (match == null) {
                raise(monitor, key, found.get(index), units);
            } else {
                revise(match, found.get(index), seenUntil, late, units);
            }
        }
    }

    void openStale(String monitor, Instant start) {
        announce(AlarmEvent.Type.OPENED, alarms.add(monitor, AlarmKey.of(AlarmKind.STALE), Times.micros(start), null));
    }

    void closeStale(String monitor, Instant end) {
        for (Alarm alarm : alarms.open(monitor)) {
            if (alarm.kind() == AlarmKind.STALE) {
                alarms.end(alarm.id(), Times.micros(end), false);
                announce(AlarmEvent.Type.CLOSED, alarm.id());
            }
        }
    }

    /** Tells receivers not to wait for the end of a monitor's open alarms. */
    void withdrawOpen(String monitor) {
        alarms.open(monitor).forEach(alarm -> withdraw(alarm, Times.micros(Times.now())));
    }

    /** Pairs episodes, by index, with the alarms that they overlap, and takes those out of {@code stored}. */
    private static Map<Integer, Alarm> match(List<Episode> found, List<Alarm> stored, long seenUntil) {
        Map<Integer, Alarm> matches = new HashMap<>();
        // What is still open stays with the open alarm, even if it now reaches back to an earlier one.
        if (!found.isEmpty() && !stored.isEmpty()) {
            Episode newest = found.get(found.size() - 1);
            Alarm last = stored.get(stored.size() - 1);
            if (newest.end() == null && last.open() && overlap(newest, last, seenUntil)) {
                matches.put(found.size() - 1, stored.remove(stored.size() - 1));
            }
        }
        for (int index = 0, waiting = found.size() - matches.size(); index < waiting; index++) {
            for (int candidate = 0; candidate < stored.size(); candidate++) {
                if (overlap(found.get(index), stored.get(candidate), seenUntil)) {
                    matches.put(index, stored.remove(candidate));
                    break;
                }
            }
        }
        return matches;
    }

    private static boolean overlap(Episode episode, Alarm alarm, long seenUntil) {
        // An alarm about a wrong clock can begin after the last rightly dated row.
        long reach = alarm.end() == null ? Math.max(seenUntil, Times.micros(alarm.start())) : Times.micros(alarm.end());
        return episode.start().time() <= reach
                && (episode.end() == null || episode.end().time() >= Times.micros(alarm.start()));
    }

    private void raise(String monitor, AlarmKey key, Episode episode, Map<String, String> units) {
        String id = alarms.add(
                monitor,
                key,
                episode.start().time(),
                episode.end() == null ? null : episode.end().time());
        alarms.describe(id, episode, units, 0);
        announce(AlarmEvent.Type.OPENED, id);
        if (episode.end() != null) {
            announce(AlarmEvent.Type.CLOSED, id);
        }
    }

    /** However many escalations one change brings, it sends one message. */
    private void revise(Alarm alarm, Episode episode, long seenUntil, boolean late, Map<String, String> units) {
        int told = toldOf(alarm, episode.escalations(), seenUntil);
        boolean replaced = late && aboutAnotherOutput(alarm, episode);
        alarms.describe(alarm.id(), episode, units, told);
        if (replaced) {
            alarms.makeUnseen(alarm.id());
        }
        boolean open = episode.end() == null;
        if (open && !alarm.open()) {
            announce(AlarmEvent.Type.REOPENED, alarm.id());
        }
        if ((open || alarm.open()) && (replaced || told < episode.escalations().size())) {
            announce(AlarmEvent.Type.ESCALATED, alarm.id());
        }
        if (!open && alarm.open()) {
            announce(AlarmEvent.Type.CLOSED, alarm.id());
        }
    }

    /** How many of an episode's first escalations its alarm has already. */
    private static int toldOf(Alarm alarm, List<Escalation> found, long seenUntil) {
        int told = 0;
        while (told < Math.min(found.size(), alarm.escalations().size())
                && found.get(told).place().time() <= seenUntil
                && Alarm.Escalated.of(found.get(told))
                        .sameNewsAs(alarm.escalations().get(told))) {
            told++;
        }
        return told;
    }

    /** Whether the output that raised an alarm has no part in it any more, as when its sensor has been corrected. */
    private boolean aboutAnotherOutput(Alarm alarm, Episode episode) {
        Course course = episode.course();
        return course != null
                && course.baseline() >= Course.CLEAR_RATIO
                && alarms.firstOutput(alarm.id())
                        .filter(first -> !course.known().contains(first))
                        .isPresent();
    }

    private void withdraw(Alarm alarm, long time) {
        alarms.end(alarm.id(), time, true);
        if (alarm.open()) {
            announce(AlarmEvent.Type.CLOSED, alarm.id());
        }
    }

    void announce(AlarmEvent.Type type, String id) {
        events.publishEvent(new AlarmEvent(type, alarms.get(Scope.ALL, id)));
    }
}
