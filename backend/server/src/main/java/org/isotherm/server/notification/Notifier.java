package org.isotherm.server.notification;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.isotherm.server.access.Scope;
import org.isotherm.server.monitor.Alarm;
import org.isotherm.server.monitor.AlarmContexts;
import org.isotherm.server.notification.Notices.Notice;
import org.isotherm.server.notification.ToldAlarms.Told;
import org.isotherm.server.outbox.Deliveries;
import org.isotherm.server.outbox.DestinationType;
import org.isotherm.server.structure.Structure;
import org.isotherm.server.structure.Structures;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.dao.DataAccessException;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;

/**
 * Turns notices into messages. Every server does, each time in one transaction that holds the recipient's lock, takes the
 * notices and fills the outbox, so nothing is said twice or lost.
 */
@Component
class Notifier {
    private static final Logger LOG = LoggerFactory.getLogger(Notifier.class);
    private static final Duration REST_AFTER_FAILURE = Duration.ofSeconds(10);
    private static final Duration REST_FOR_EACH_WAITING = Duration.ofMillis(2);

    private final RecipientTable recipients;
    private final Notices notices;
    private final ToldAlarms toldAlarms;
    private final AlarmContexts alarms;
    private final Structures structures;
    private final Messenger messenger;
    private final Deliveries deliveries;
    private final TransactionTemplate transaction;
    private final StormRule rule;

    /** Until when to pass a recipient over, so that thousands of waiting alarms are not read twice a second. */
    private final Map<String, Instant> resting = new ConcurrentHashMap<>();

    Notifier(
            RecipientTable recipients,
            Notices notices,
            ToldAlarms toldAlarms,
            AlarmContexts alarms,
            Structures structures,
            Messenger messenger,
            Deliveries deliveries,
            TransactionTemplate transaction,
            NotificationSettings settings) {
        this.recipients = recipients;
        this.notices = notices;
        this.toldAlarms = toldAlarms;
        this.alarms = alarms;
        this.structures = structures;
        this.messenger = messenger;
        this.deliveries = deliveries;
        this.transaction = transaction;
        this.rule = new StormRule(settings.gather(), settings.window());
    }

    @Scheduled(fixedDelayString = "${isotherm.outbox.poll:500ms}")
    void lookForWork() {
        resting.values().removeIf(Instant.now()::isAfter);
        try {
            for (String id : notices.recipientsWithWork()) {
                if (!resting.containsKey(id)) {
                    serve(id);
                }
            }
        } catch (DataAccessException e) {
            LOG.debug("The notices cannot be read; the next round tries again.", e);
        }
    }

    void serve(String id) {
        try {
            transaction.executeWithoutResult(status -> recipients.tryLock(id).ifPresent(this::tell));
        } catch (RuntimeException e) {
            resting.put(id, Instant.now().plus(REST_AFTER_FAILURE));
            LOG.warn("The messages for recipient {} could not be written, and will be tried again.", id, e);
        }
    }

    private void tell(StoredRecipient recipient) {
        notices.addOverdue(recipient);
        Scope scope = Scope.only(recipient.structure());
        Map<String, List<Notice>> byAlarm = notices.of(recipient).stream()
                .collect(Collectors.groupingBy(Notice::alarm, LinkedHashMap::new, Collectors.toList()));
        Map<String, Alarm> present = alarms.find(scope, byAlarm.keySet());
        Map<String, Told> before = toldAlarms.of(recipient);

        List<News> waiting = new ArrayList<>();
        List<Notice> done = new ArrayList<>();
        byAlarm.forEach((id, ofAlarm) -> {
            Alarm alarm = present.get(id);
            Told told = before.get(id);
            boolean kept = settle(recipient, alarm, told);
            News.of(alarm, told, ofAlarm)
                    .filter(news -> kept)
                    .ifPresentOrElse(waiting::add, () -> done.addAll(ofAlarm));
        });

        Structure structure = structures.get(scope, recipient.structure());
        int unsent = waiting.size();
        for (List<News> message : rule.messages(waiting, spent(recipient))) {
            messenger.send(structure, recipient, message);
            message.forEach(news -> done.addAll(news.notices()));
            unsent -= message.size();
        }
        messenger.updateIncidents(recipient, before.values());
        notices.delete(done);
        Duration rest = REST_FOR_EACH_WAITING.multipliedBy(unsent);
        resting.put(recipient.id(), Instant.now().plus(rest.compareTo(rule.gather()) < 0 ? rest : rule.gather()));
    }

    /**
     * Does what must not wait when a told alarm has been acknowledged or has ended.
     *
     * @return false if that leaves nothing to say, since PagerDuty resolves the incident instead
     */
    private boolean settle(StoredRecipient recipient, @Nullable Alarm alarm, @Nullable Told told) {
        boolean open = alarm != null && alarm.open();
        if (told == null || (alarm != null && open && alarm.acknowledgement() == null)) {
            return true;
        }
        messenger.cancelReminders(recipient, told);
        if (open) {
            toldAlarms.acknowledge(recipient, told.alarm());
        } else if (recipient.type() == DestinationType.PAGERDUTY) {
            toldAlarms.remove(recipient, told.alarm());
            return false;
        }
        return true;
    }

    private int spent(StoredRecipient recipient) {
        return deliveries.recentTypes(recipient.id(), rule.window()).stream()
                .filter(type -> type.startsWith("alarm."))
                .mapToInt(type -> type.equals(Messenger.SUMMARY) ? StormRule.BUDGET : 1)
                .sum();
    }
}
