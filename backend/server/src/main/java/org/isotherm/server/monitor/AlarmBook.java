package org.isotherm.server.monitor;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.isotherm.core.alarm.AlarmKind;
import org.isotherm.core.alarm.Episode;
import org.isotherm.server.web.Times;
import org.isotherm.server.webhook.Outbox;
import org.springframework.stereotype.Component;

/**
 * Opens, changes and closes alarms, and queues a webhook for each change between open and closed. The caller holds the
 * monitor's lock, in the transaction that caused the change.
 */
@Component
class AlarmBook {
    private static final String OPENED = "alarm.opened";
    private static final String CLOSED = "alarm.closed";
    private static final String REOPENED = "alarm.reopened";

    private final AlarmTable alarms;
    private final Outbox outbox;

    AlarmBook(AlarmTable alarms, Outbox outbox) {
        this.alarms = alarms;
        this.outbox = outbox;
    }

    /**
     * Makes the alarms from a time on agree with the episodes that the chart has found since then. An episode that
     * overlaps a stored alarm is that alarm, so its id and acknowledgement stay and nobody is told twice.
     *
     * @param seenUntil the time of the last row before this change, which is as far as an open alarm is known to reach
     * @param units those of the outputs
     */
    void reconcile(
            String monitor,
            AlarmKind kind,
            long since,
            long seenUntil,
            List<Episode> found,
            Map<String, String> units) {
        List<Alarm> unmatched = new ArrayList<>(alarms.since(monitor, kind, since));
        Map<Integer, Alarm> matches = match(found, unmatched, seenUntil);
        // In this order no two alarms are ever open at once.
        unmatched.forEach(alarm -> withdraw(alarm, seenUntil));
        for (int index = 0; index < found.size(); index++) {
            Alarm match = matches.get(index);
            if (match == null) {
                raise(monitor, kind, found.get(index), units);
            } else {
                revise(match, found.get(index), units);
            }
        }
    }

    void openStale(String monitor, Instant start) {
        announce(OPENED, alarms.add(monitor, AlarmKind.STALE, Times.micros(start), null));
    }

    void closeStale(String monitor, Instant end) {
        for (Alarm alarm : alarms.since(monitor, AlarmKind.STALE, Long.MAX_VALUE)) {
            alarms.end(alarm.id(), Times.micros(end), false);
            announce(CLOSED, alarm.id());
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
        return episode.start().time() <= (alarm.end() == null ? seenUntil : Times.micros(alarm.end()))
                && (episode.end() == null || episode.end().time() >= Times.micros(alarm.start()));
    }

    private void raise(String monitor, AlarmKind kind, Episode episode, Map<String, String> units) {
        String id = alarms.add(
                monitor,
                kind,
                episode.start().time(),
                episode.end() == null ? null : episode.end().time());
        alarms.describe(id, episode, units);
        announce(OPENED, id);
        if (episode.end() != null) {
            announce(CLOSED, id);
        }
    }

    private void revise(Alarm alarm, Episode episode, Map<String, String> units) {
        alarms.describe(alarm.id(), episode, units);
        if (alarm.open() != (episode.end() == null)) {
            announce(alarm.open() ? CLOSED : REOPENED, alarm.id());
        }
    }

    private void withdraw(Alarm alarm, long time) {
        alarms.end(alarm.id(), time, true);
        if (alarm.open()) {
            announce(CLOSED, alarm.id());
        }
    }

    private void announce(String type, String id) {
        Alarm alarm = alarms.get(id);
        outbox.publish(type, alarm.monitor(), alarm.kind(), id, alarm);
    }
}
