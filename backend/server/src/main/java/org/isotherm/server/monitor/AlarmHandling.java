package org.isotherm.server.monitor;

import java.time.Instant;
import java.util.List;
import org.isotherm.server.access.Caller;
import org.isotherm.server.audit.AuditLog;
import org.isotherm.server.web.Times;
import org.isotherm.server.web.Words;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import org.springframework.transaction.annotation.Transactional;

/** What people do with alarms: acknowledge them, comment on them and name their cause. */
@Component
class AlarmHandling {
    private final AlarmTable alarms;
    private final AlarmBook book;
    private final AlarmComments comments;
    private final AuditLog audit;

    AlarmHandling(AlarmTable alarms, AlarmBook book, AlarmComments comments, AuditLog audit) {
        this.alarms = alarms;
        this.book = book;
        this.comments = comments;
        this.audit = audit;
    }

    /** Acknowledges all of the alarms, or none if one is unknown. A comment that is not empty joins each one's thread. */
    @Transactional
    List<Alarm> acknowledge(List<String> ids, String comment, Alarm.@Nullable Cause cause, Caller caller) {
        alarms.lock(caller.scope(), ids);
        Instant now = Times.now();
        for (String id : ids) {
            alarms.acknowledge(id, comment, caller, now);
            audit.record(caller, "alarm.acknowledge", id, comment);
            if (!comment.isEmpty()) {
                comments.add(id, comment, caller, now);
            }
            if (cause != null) {
                recordCause(id, cause, caller);
            }
            book.announce(AlarmEvent.Type.ACKNOWLEDGED, id);
        }
        return ids.stream().map(id -> alarms.get(caller.scope(), id)).toList();
    }

    @Transactional
    AlarmComments.Comment comment(String id, String text, Caller caller) {
        alarms.lock(caller.scope(), List.of(id));
        audit.record(caller, "alarm.comment", id, text);
        return comments.add(id, text, caller, Times.now());
    }

    @Transactional
    Alarm setCause(String id, Alarm.Cause cause, Caller caller) {
        alarms.lock(caller.scope(), List.of(id));
        recordCause(id, cause, caller);
        return alarms.get(caller.scope(), id);
    }

    private void recordCause(String id, Alarm.Cause cause, Caller caller) {
        alarms.setCause(id, cause);
        audit.record(caller, "alarm.cause", id, Words.of(cause));
    }
}
