package org.isotherm.formats.time;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import org.isotherm.formats.finding.Findings;
import org.isotherm.formats.finding.Refusal;
import org.jspecify.annotations.Nullable;

/**
 * Turns the local times of one series into UTC. In the hour that repeats when daylight saving ends, the run of the
 * rows tells the first time round from the second.
 */
public final class WallClock {
    private static final long NONE = Long.MIN_VALUE;

    private final ZoneId zone;
    private final ZoneRules rules;
    private long steadyFrom = Long.MAX_VALUE;
    private long steadyTo;
    private long offset;
    private long last = NONE;
    private long step;
    private @Nullable LocalDateTime repeated;
    private @Nullable LocalDateTime skipped;
    private boolean insideSkippedHour;

    public WallClock(ZoneId zone) {
        this.zone = zone;
        rules = zone.getRules();
    }

    long toUtc(long local) {
        long utc = local >= steadyFrom && local < steadyTo ? local - offset : nearChange(local);
        if (last != NONE && utc != last) {
            step = utc - last;
        }
        last = utc;
        return utc;
    }

    private long nearChange(long local) {
        LocalDateTime time = LocalDateTime.ofEpochSecond(Math.floorDiv(local, Stamp.SECOND), 0, ZoneOffset.UTC);
        ZoneOffsetTransition change = rules.getTransition(time);
        if (change == null) {
            ZoneOffset steady = rules.getOffset(time);
            Instant instant = time.toInstant(steady);
            ZoneOffsetTransition before = rules.previousTransition(instant.plusSeconds(1));
            ZoneOffsetTransition after = rules.nextTransition(instant);
            offset = micros(steady);
            steadyFrom = before == null ? Long.MIN_VALUE : Math.max(edge(before, true), edge(before, false));
            steadyTo = after == null ? Long.MAX_VALUE : Math.min(edge(after, true), edge(after, false));
            return local - offset;
        }
        long earlier = local - micros(change.getOffsetBefore());
        if (change.isGap()) {
            // A logger may stamp the very moment of the change by the old clock.
            if (!insideSkippedHour) {
                skipped = time;
                insideSkippedHour = local != edge(change, true);
            }
            return earlier;
        }
        repeated = repeated == null ? time : repeated;
        return choose(earlier, local - micros(change.getOffsetAfter()));
    }

    private long choose(long earlier, long later) {
        if (last == NONE) {
            return earlier;
        }
        if (step >= 0 && earlier < last && later >= last) {
            return later;
        }
        if (step < 0 && later > last && earlier <= last) {
            return earlier;
        }
        long expected = last + (step == 0 ? later - earlier : step);
        return Math.abs(earlier - expected) <= Math.abs(later - expected) || (step == 0 && earlier > last)
                ? earlier
                : later;
    }

    /** Warns of what daylight saving did, and answers a refusal if the times cannot be of this zone. */
    public @Nullable Refusal conclude(Findings findings) {
        if (repeated != null) {
            findings.warn(
                    "daylight-saving",
                    "On " + repeated.toLocalDate() + " an hour occurs twice in " + zone
                            + ". The order of the rows decided which of them belong to the first and to the second.");
        }
        if (skipped == null) {
            return null;
        }
        String message = "The time " + skipped + " does not exist in " + zone + ", where clocks skip that hour. "
                + "If the logger ignores daylight saving, set timeZone to its fixed offset, such as "
                + rules.getStandardOffset(skipped.toInstant(ZoneOffset.UTC)) + ".";
        if (insideSkippedHour) {
            return new Refusal(message, "timeZone");
        }
        findings.warn("daylight-saving", message + " It was read as the moment of the change.");
        return null;
    }

    private static long edge(ZoneOffsetTransition change, boolean byOldClock) {
        return change.toEpochSecond() * Stamp.SECOND
                + micros(byOldClock ? change.getOffsetBefore() : change.getOffsetAfter());
    }

    private static long micros(ZoneOffset offset) {
        return offset.getTotalSeconds() * Stamp.SECOND;
    }
}
