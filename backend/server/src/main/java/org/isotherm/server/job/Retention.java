package org.isotherm.server.job;

import com.github.kagkarlsson.scheduler.task.Task;
import com.github.kagkarlsson.scheduler.task.helper.Tasks;
import com.github.kagkarlsson.scheduler.task.schedule.Schedules;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import org.isotherm.server.database.SetupException;
import org.springframework.boot.convert.DurationStyle;
import org.springframework.core.env.Environment;
import org.springframework.stereotype.Component;

/** Clears old records once an hour, on one of the servers, where a setting asks for that. */
@Component
public class Retention {
    private static final Duration LONGEST = Duration.ofDays(36_500);

    private final Environment settings;

    Retention(Environment settings) {
        this.settings = settings;
    }

    /**
     * A task to declare as a bean. Without the setting it does nothing.
     *
     * @param name the task's name, which is stored
     * @param setting the property that says how long the records are kept
     * @param clearBefore deletes the records that are older than a time
     */
    public Task<Void> task(String name, String setting, Consumer<Instant> clearBefore) {
        Optional<Duration> kept = kept(setting);
        return Tasks.recurring(name, Schedules.fixedDelay(Duration.ofHours(1)))
                .execute((instance, context) -> kept.map(Instant.now()::minus).ifPresent(clearBefore));
    }

    /** Spring would read "90" as milliseconds, and "0" may be meant as "off". Either would delete everything. */
    Optional<Duration> kept(String setting) {
        String text = settings.getProperty(setting, "").strip();
        if (text.isEmpty()) {
            return Optional.empty();
        }
        String advice = setting.toUpperCase(Locale.ROOT).replace('.', '_')
                + " must be a duration above 0 and up to 100 years, such as 90d, not '" + text
                + "'. Leave it out to keep everything.";
        Duration kept;
        try {
            kept = DurationStyle.detectAndParse(text, ChronoUnit.DAYS);
        } catch (IllegalArgumentException unreadable) {
            throw new SetupException(advice, unreadable);
        }
        if (kept.compareTo(Duration.ZERO) <= 0 || kept.compareTo(LONGEST) > 0) {
            throw new SetupException(advice);
        }
        return Optional.of(kept);
    }
}
