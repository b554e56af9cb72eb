package org.isotherm.server.notification;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.isotherm.core.alarm.AlarmLevel;
import org.isotherm.server.access.Caller;
import org.isotherm.server.access.Scope;
import org.isotherm.server.access.ViewLinks;
import org.isotherm.server.monitor.Alarm;
import org.isotherm.server.monitor.AlarmContexts;
import org.isotherm.server.notification.format.Message;
import org.isotherm.server.notification.format.Message.Fact;
import org.isotherm.server.structure.Structure;
import org.isotherm.server.web.Words;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.support.TransactionTemplate;

/** Writes the message about one alarm, the summary of several, and the test. */
@Component
class MessageWriter {
    private static final Logger LOG = LoggerFactory.getLogger(MessageWriter.class);
    private static final int MOST_ENTRIES = 8;
    private static final int MOST_MODELS = 3;
    private static final Comparator<News> GRAVEST_FIRST = Comparator.comparing(News::open)
            .thenComparing(News::action)
            .thenComparingDouble(MessageWriter::multipleOfLimit)
            .thenComparing(
                    news -> news.alarm() == null ? Instant.MIN : news.alarm().start())
            .reversed();

    private final AlarmContexts contexts;
    private final ViewLinks links;
    private final TransactionTemplate apart;

    MessageWriter(AlarmContexts contexts, ViewLinks links, PlatformTransactionManager transactions) {
        this.contexts = contexts;
        this.links = links;
        apart = new TransactionTemplate(transactions);
        apart.setPropagationBehavior(TransactionDefinition.PROPAGATION_REQUIRES_NEW);
    }

    Message about(Structure structure, News news) {
        Alarm alarm = news.alarm();
        if (alarm == null) {
            return general(
                    structure,
                    "No longer watched at " + structure.name() + ": " + toldTitle(news),
                    lead(news.type()),
                    null,
                    List.of(),
                    List.of());
        }
        AlarmWording wording = wording(structure, alarm);
        List<Fact> facts = new ArrayList<>(List.of(where(structure)));
        facts.addAll(wording.facts());
        return new Message(
                prefix(news.type()) + wording.headline(structure.name()),
                lead(news.type(), alarm, wording),
                news.open() ? alarm.level() : null,
                structure.name(),
                facts,
                List.of(),
                new Message.Link("Open the alarm", links.to("/alarms/" + alarm.id())));
    }

    Message summary(Structure structure, List<News> news) {
        List<News> sorted = news.stream().sorted(GRAVEST_FIRST).toList();
        long open = news.stream().filter(News::open).count();
        long action = news.stream().filter(one -> one.open() && one.action()).count();
        String state =
                open == 0 ? "all ended" : open + " open" + (action == 0 ? "" : ", " + action + " at action level");
        List<Fact> facts = new ArrayList<>(overview(structure, news));
        Set<String> verdicts = new LinkedHashSet<>();
        List<Message.Entry> entries = new ArrayList<>();
        for (News one : sorted.subList(0, Math.min(sorted.size(), MOST_ENTRIES))) {
            Alarm alarm = one.alarm();
            if (alarm == null) {
                entries.add(new Message.Entry("No longer watched: " + toldTitle(one) + ".", link(structure)));
                continue;
            }
            AlarmWording wording = wording(structure, alarm);
            wording.verdict().ifPresent(verdicts::add);
            entries.add(new Message.Entry(prefix(one.type()) + wording.line(), links.to("/alarms/" + alarm.id())));
        }
        verdicts.stream().limit(MOST_MODELS).forEach(verdict -> facts.add(new Fact("Model", verdict)));
        return general(
                structure,
                news.size() + " alarms at " + structure.name() + ": " + state,
                "There is news of several alarms at once, as in a storm or when earlier readings are loaded. "
                        + (sorted.size() > MOST_ENTRIES ? "The " + MOST_ENTRIES + " gravest are" : "They are")
                        + " listed below."
                        + (open == 0 ? "" : " Please look at the open ones, and acknowledge them in Isotherm."),
                open == 0 ? null : action == 0 ? AlarmLevel.WARNING : AlarmLevel.ACTION,
                facts,
                entries);
    }

    Message test(Structure structure, StoredRecipient recipient, Caller caller) {
        return general(
                structure,
                "Test of the alarms of " + structure.name(),
                "This is only a test, sent by " + caller.name() + ". Please check that the link works for you.",
                null,
                List.of(new Fact("Recipient", recipient.name())),
                List.of());
    }

    private Message general(
            Structure structure,
            String title,
            String lead,
            @Nullable AlarmLevel level,
            List<Fact> more,
            List<Message.Entry> entries) {
        List<Fact> facts = new ArrayList<>(List.of(where(structure)));
        facts.addAll(more);
        return new Message(
                title,
                lead,
                level,
                structure.name(),
                facts,
                entries,
                new Message.Link("Open the structure", link(structure)));
    }

    private static List<Fact> overview(Structure structure, List<News> news) {
        List<Alarm> alarms =
                news.stream().map(News::alarm).filter(Objects::nonNull).toList();
        if (alarms.isEmpty()) {
            return List.of();
        }
        List<Instant> starts = alarms.stream().map(Alarm::start).sorted().toList();
        String kinds = alarms.stream()
                .collect(Collectors.groupingBy(Alarm::kind, TreeMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .map(count -> count.getValue() + " " + Words.of(count.getKey()))
                .collect(Collectors.joining(", "));
        return List.of(
                new Fact("Kinds", kinds),
                new Fact(
                        "Began",
                        "from " + AlarmWording.time(starts.get(0), structure.zone()) + " to "
                                + AlarmWording.time(starts.get(starts.size() - 1), structure.zone())));
    }

    private static Fact where(Structure structure) {
        return new Fact(
                "Structure", structure.name() + (structure.owner().isEmpty() ? "" : " (" + structure.owner() + ")"));
    }

    private static String prefix(News.Type type) {
        return switch (type) {
            case OPENED -> "";
            case ESCALATED -> "Worse: ";
            case REMINDER -> "Reminder: ";
            case FORWARDED -> "Unanswered: ";
            case PAST, ENDED, GONE -> "Ended: ";
            case WITHDRAWN -> "Withdrawn: ";
        };
    }

    private static String lead(News.Type type, Alarm alarm, AlarmWording wording) {
        if (!type.open) {
            return lead(type);
        }
        if (alarm.acknowledgement() != null) {
            return wording.meaning();
        }
        return type == News.Type.OPENED ? wording.meaning() + " " + lead(type) : lead(type) + " " + wording.meaning();
    }

    private static String lead(News.Type type) {
        return switch (type) {
            case OPENED -> "Please look at the alarm, and acknowledge it in Isotherm.";
            case ESCALATED -> "The alarm has become worse, and needs acknowledging again.";
            case REMINDER -> "The alarm is still open, and nobody has acknowledged it.";
            case FORWARDED -> "Those who were told first have not acknowledged the alarm, so it now comes to you.";
            case PAST ->
                "The alarm had ended by the time of this message. It is worth a look if its cause is not known.";
            case ENDED -> "The alarm has ended. It is still worth a look if its cause is not known.";
            case WITHDRAWN -> "Late or corrected readings have undone this alarm, or joined it to another.";
            case GONE ->
                "The alarm's monitor has been deleted, or moved to another structure. You will hear no more of it.";
        };
    }

    private static double multipleOfLimit(News news) {
        Alarm.Peak peak = news.alarm() == null ? null : news.alarm().peak();
        return peak == null ? 0 : peak.statistic() / peak.limit();
    }

    private static String toldTitle(News news) {
        return Objects.requireNonNull(news.told()).title();
    }

    /** A model or a score that cannot be read must not keep an alarm from being told. */
    private AlarmWording wording(Structure structure, Alarm alarm) {
        AlarmContexts.Context context = null;
        try {
            context = apart.execute(status -> contexts.of(Scope.only(structure.id()), alarm));
        } catch (RuntimeException e) {
            LOG.warn("The message about alarm {} goes out without its model's figures: {}", alarm.id(), e.toString());
        }
        return new AlarmWording(alarm, context, structure.zone());
    }

    private String link(Structure structure) {
        return links.to("/structures/" + structure.id());
    }
}
