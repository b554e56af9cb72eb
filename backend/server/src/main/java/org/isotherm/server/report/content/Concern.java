package org.isotherm.server.report.content;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Something that held for a monitor at the period's end.
 *
 * @param since when it began, which may be before the period
 * @param sensors those that a limit or a fault is about
 */
public record Concern(Kind kind, @Nullable Instant since, List<Sensor> sensors) {
    Concern(Kind kind, @Nullable Instant since) {
        this(kind, since, List.of());
    }

    /** From the gravest. */
    public enum Kind {
        STRUCTURAL_ALARM(Condition.ACTION),
        ACTION_LIMIT(Condition.ACTION),
        WARNING_LIMIT(Condition.WARNING),
        DRIFT(Condition.WARNING),
        PAUSED(Condition.UNKNOWN),
        NO_READINGS(Condition.UNKNOWN),
        /** Readings came, but lacked what the model needs. */
        NOTHING_JUDGED(Condition.UNKNOWN),
        /** The judged readings stop well before the end. */
        SILENT(Condition.UNKNOWN),
        SENSOR_FAULT(Condition.IMPAIRED),
        OUT_OF_RANGE(Condition.IMPAIRED),
        UNRELIABLE_MODEL(Condition.IMPAIRED);

        private final Condition condition;

        Kind(Condition condition) {
            this.condition = condition;
        }

        Condition condition() {
            return condition;
        }
    }
}
