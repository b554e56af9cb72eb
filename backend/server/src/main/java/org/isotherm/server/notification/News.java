package org.isotherm.server.notification;

import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.isotherm.core.alarm.AlarmLevel;
import org.isotherm.server.monitor.Alarm;
import org.isotherm.server.notification.Notices.Cause;
import org.isotherm.server.notification.Notices.Notice;
import org.isotherm.server.notification.ToldAlarms.Told;
import org.jspecify.annotations.Nullable;

/**
 * What a recipient does not know yet about one alarm. It follows from how the alarm stands now, so no message is out of
 * date when it is written, however long its notices have waited.
 *
 * @param alarm null once its monitor has been deleted, or moved to another structure
 * @param told null if the recipient has not heard of it
 * @param notices oldest first
 */
record News(Type type, @Nullable Alarm alarm, @Nullable Told told, List<Notice> notices) implements StormRule.Waiting {

    enum Type {
        OPENED("alarm.opened", true),
        ESCALATED("alarm.escalated", true),
        REMINDER("alarm.reminder", true),
        FORWARDED("alarm.forwarded", true),
        /** It had ended before the recipient heard of it. */
        PAST("alarm.past", false),
        ENDED("alarm.closed", false),
        WITHDRAWN("alarm.closed", false),
        GONE("alarm.closed", false);

        /** What the log of deliveries calls it. */
        final String event;

        final boolean open;

        Type(String event, boolean open) {
            this.event = event;
            this.open = open;
        }
    }

    /** Empty if the notices bring nothing new. */
    static Optional<News> of(@Nullable Alarm alarm, @Nullable Told told, List<Notice> notices) {
        Set<Cause> causes = EnumSet.noneOf(Cause.class);
        notices.forEach(notice -> causes.add(notice.cause()));
        Type type = alarm != null && alarm.open() ? whileOpen(alarm, told, causes) : afterwards(alarm, told, causes);
        return Optional.ofNullable(type).map(found -> new News(found, alarm, told, notices));
    }

    private static @Nullable Type whileOpen(Alarm alarm, @Nullable Told told, Set<Cause> causes) {
        if (told == null && causes.contains(Cause.OPENED)) {
            return Type.OPENED;
        }
        if (causes.contains(Cause.ESCALATED)) {
            return Type.ESCALATED;
        }
        if (alarm.acknowledgement() != null) {
            return null;
        }
        if (causes.contains(Cause.FORWARDED) && (told == null || !told.forwarded())) {
            return Type.FORWARDED;
        }
        return told != null && causes.contains(Cause.REMINDER) ? Type.REMINDER : null;
    }

    private static @Nullable Type afterwards(@Nullable Alarm alarm, @Nullable Told told, Set<Cause> causes) {
        if (told != null) {
            return alarm == null ? Type.GONE : alarm.withdrawn() ? Type.WITHDRAWN : Type.ENDED;
        }
        boolean wanted = causes.contains(Cause.OPENED) || causes.contains(Cause.ESCALATED);
        return wanted && alarm != null && !alarm.withdrawn() ? Type.PAST : null;
    }

    String alarmId() {
        return notices.get(0).alarm();
    }

    @Override
    public boolean open() {
        return type.open;
    }

    @Override
    public boolean past() {
        return type == Type.PAST;
    }

    @Override
    public boolean action() {
        return alarm != null && alarm.level() == AlarmLevel.ACTION;
    }

    @Override
    public Duration waited() {
        return notices.get(0).age();
    }
}
