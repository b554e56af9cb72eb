package org.isotherm.server.notification;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.isotherm.server.access.Caller;
import org.isotherm.server.monitor.Alarm;
import org.isotherm.server.notification.ToldAlarms.Told;
import org.isotherm.server.notification.format.Format;
import org.isotherm.server.notification.format.Message;
import org.isotherm.server.notification.format.PagerDuty;
import org.isotherm.server.outbox.Delivery;
import org.isotherm.server.outbox.DestinationType;
import org.isotherm.server.outbox.Outbox;
import org.isotherm.server.structure.Structure;
import org.isotherm.server.web.Ids;
import org.springframework.stereotype.Component;

/**
 * Queues a recipient's messages, and notes what it has been told. Each message belongs to an incident: messages of one
 * incident keep their order, and PagerDuty shows them as one.
 */
@Component
class Messenger {
    static final String SUMMARY = "alarm.summary";

    private final Map<DestinationType, Format> formats;
    private final MessageWriter writer;
    private final ToldAlarms toldAlarms;
    private final Outbox outbox;

    Messenger(List<Format> formats, MessageWriter writer, ToldAlarms toldAlarms, Outbox outbox) {
        this.formats = formats.stream().collect(Collectors.toMap(Format::type, format -> format));
        this.writer = writer;
        this.toldAlarms = toldAlarms;
        this.outbox = outbox;
    }

    /** One message, which is a summary if there are several alarms. */
    void send(Structure structure, StoredRecipient recipient, List<News> news) {
        boolean alone = news.size() == 1;
        String incident = alone ? incidentOf(recipient, news.get(0)) : "summary-" + Ids.next();
        outbox.add(
                recipient.id(),
                format(recipient)
                        .write(
                                alone ? news.get(0).type().event : SUMMARY,
                                incident,
                                alone ? writer.about(structure, news.get(0)) : writer.summary(structure, news)));
        for (News one : news) {
            if (one.open()) {
                Alarm alarm = Objects.requireNonNull(one.alarm());
                toldAlarms.put(recipient, alarm, one.type(), incident, AlarmWording.name(alarm));
            } else if (one.told() != null) {
                toldAlarms.remove(recipient, one.alarmId());
            }
        }
        if (pages(recipient) && news.stream().noneMatch(News::open)) {
            outbox.add(recipient.id(), PagerDuty.resolve(incident));
        }
    }

    /** A message that is about no alarm. */
    void send(StoredRecipient recipient, String event, String incident, Message message) {
        outbox.add(recipient.id(), format(recipient).write(event, incident, message));
    }

    /** Takes back the reminders that a receiver has not accepted yet. */
    void cancelReminders(StoredRecipient recipient, Told told) {
        outbox.cancel(recipient.id(), told.incident(), List.of(News.Type.REMINDER.event, News.Type.FORWARDED.event));
    }

    /** Resolves PagerDuty's incidents that have no open alarm left, and acknowledges those whose alarms all are. */
    void updateIncidents(StoredRecipient recipient, Collection<Told> before) {
        if (!pages(recipient)) {
            return;
        }
        Map<String, Boolean> earlier = acknowledgedByIncident(before);
        Map<String, Boolean> now =
                acknowledgedByIncident(toldAlarms.of(recipient).values());
        earlier.keySet().stream()
                .filter(incident -> !now.containsKey(incident))
                .forEach(incident -> outbox.add(recipient.id(), PagerDuty.resolve(incident)));
        now.forEach((incident, acknowledged) -> {
            if (acknowledged && !earlier.getOrDefault(incident, false)) {
                outbox.add(recipient.id(), PagerDuty.acknowledge(incident));
            }
        });
    }

    /** Sends a test message now, and leaves no incident open. */
    Delivery test(Structure structure, StoredRecipient recipient, Caller caller) {
        String incident = "test-" + Ids.next();
        Delivery delivery = outbox.sendNow(
                recipient.id(),
                recipient.type(),
                format(recipient).write("recipient.test", incident, writer.test(structure, recipient, caller)));
        if (pages(recipient) && delivery.state() == Delivery.State.DELIVERED) {
            outbox.sendNow(recipient.id(), recipient.type(), PagerDuty.resolve(incident));
        }
        return delivery;
    }

    /** An incident that somebody has acknowledged pages nobody again, so an escalation needs a new one. */
    private static String incidentOf(StoredRecipient recipient, News news) {
        Told told = news.told();
        if (told == null) {
            return news.alarmId();
        }
        if (news.type() == News.Type.ESCALATED && pages(recipient)) {
            return news.alarmId() + "-" + Ids.next();
        }
        return !news.open() || told.incident().startsWith(news.alarmId()) ? told.incident() : news.alarmId();
    }

    private static Map<String, Boolean> acknowledgedByIncident(Collection<Told> alarms) {
        return alarms.stream().collect(Collectors.toMap(Told::incident, Told::acknowledged, Boolean::logicalAnd));
    }

    private static boolean pages(StoredRecipient recipient) {
        return recipient.type() == DestinationType.PAGERDUTY;
    }

    private Format format(StoredRecipient recipient) {
        return Objects.requireNonNull(formats.get(recipient.type()));
    }
}
