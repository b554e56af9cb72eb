package org.isotherm.server.notification;

import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.isotherm.core.alarm.AlarmKind;
import org.isotherm.core.alarm.AlarmLevel;
import org.isotherm.core.alarm.ChannelLimit;
import org.isotherm.core.alarm.Escalation;
import org.isotherm.core.report.Verdict;
import org.isotherm.server.monitor.Alarm;
import org.isotherm.server.monitor.AlarmContexts.Context;
import org.isotherm.server.notification.format.Message.Fact;
import org.isotherm.server.scoring.LeadingOutput;
import org.isotherm.server.scoring.RowScore;
import org.isotherm.server.web.PlainText;
import org.isotherm.server.web.Words;
import org.jspecify.annotations.Nullable;

/** One alarm in words for somebody on call: what, where, since when, how large, and how far to trust the model. */
final class AlarmWording {
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("d MMM yyyy, HH:mm z", Locale.ENGLISH);
    private static final int LONGEST_NAME = 80;
    private static final int MOST_OUTPUTS = 3;
    private static final double LEAST_SHARE = 0.15;

    private final Alarm alarm;
    private final @Nullable Context context;
    private final ZoneId zone;
    private final ChannelWording channels;

    /** Without a context, it says what the alarm alone can. */
    AlarmWording(Alarm alarm, @Nullable Context context, ZoneId zone) {
        this.alarm = alarm;
        this.context = context;
        this.zone = zone;
        channels = new ChannelWording(context);
    }

    static String time(Instant time, ZoneId zone) {
        return TIME.format(time.atZone(zone));
    }

    static String name(Alarm alarm) {
        return Words.of(alarm.kind()) + " alarm of " + alarm.monitorName();
    }

    String headline(String structure) {
        return level() + " at " + PlainText.line(structure, LONGEST_NAME) + ": " + what();
    }

    /** For a list of alarms. */
    String line() {
        List<String> sizes = sizes();
        String when = alarm.end() == null
                ? "since " + time(alarm.start(), zone)
                : time(alarm.start(), zone) + " to " + time(alarm.end(), zone);
        return level() + ": " + what() + " (" + PlainText.line(alarm.monitorName(), LONGEST_NAME) + "), " + when + ". "
                + (sizes.isEmpty() ? "" : sizes.get(0));
    }

    /** What an alarm of its kind means. */
    String meaning() {
        return switch (alarm.kind()) {
            case STRUCTURAL -> "Readings differ from what the model expects in such conditions.";
            case DRIFT -> "Readings have slowly moved away from their usual level.";
            case LIMIT -> "Readings have passed a limit that an engineer has set.";
            case SENSOR -> "This alarm is about a sensor or its logger, and not about the structure.";
            case OUT_OF_RANGE -> "The model has never seen such conditions, so its judgement is less sure.";
            case STALE -> "The structure is not being watched, for lack of readings.";
        };
    }

    List<Fact> facts() {
        List<Fact> facts = new ArrayList<>();
        boolean simulated = context != null && context.simulated();
        facts.add(new Fact("Monitor", alarm.monitorName() + (simulated ? " (simulated readings)" : "")));
        List<String> concerned = concerned();
        if (!concerned.isEmpty()) {
            facts.add(new Fact(
                    concerned.size() == 1 ? "Channel" : "Channels",
                    String.join("; ", concerned.stream().map(channels::inFull).toList())));
        }
        facts.add(new Fact(alarm.open() ? "Since" : "Began", time(alarm.start(), zone)));
        if (alarm.end() != null && !alarm.withdrawn()) {
            facts.add(new Fact("Ended", time(alarm.end(), zone)));
        }
        if (alarm.withdrawn()) {
            return facts;
        }
        add(facts, "Size", sizes());
        add(facts, "Also", remarks());
        add(facts, "Model", trust().stream().toList());
        Alarm.Acknowledgement seen = alarm.acknowledgement();
        if (seen != null) {
            String comment = seen.comment().isEmpty() ? "" : ": " + seen.comment();
            facts.add(new Fact("Acknowledged", "by " + seen.by() + ", " + time(seen.at(), zone) + comment));
        }
        return facts;
    }

    /** The model's verdict, with its weightiest reason if it is in doubt. */
    Optional<String> verdict() {
        if (context == null) {
            return Optional.empty();
        }
        Verdict verdict = context.verdict();
        String chart = context.recommendedChart() ? "" : ", though for a chart that this monitor does not use";
        String reason = verdict.level() == Verdict.Level.SOUND
                ? ""
                : verdict.reasons().stream().findFirst().orElse("");
        return Optional.of(context.model() + " is rated " + Words.of(verdict.level()) + chart + ". " + reason);
    }

    /** Doubts about a model must not talk down an alarm that does not come from it. */
    private Optional<String> trust() {
        boolean measured = alarm.limit() != null && alarm.limit().basis() == ChannelLimit.Basis.MEASURED;
        if (context != null && (measured || alarm.kind() == AlarmKind.STALE || alarm.kind() == AlarmKind.SENSOR)) {
            return Optional.of(context.model() + " is rated "
                    + Words.of(context.verdict().level()) + ". That has no bearing on this alarm.");
        }
        return verdict();
    }

    private String level() {
        return alarm.level() == AlarmLevel.ACTION ? "Action alarm" : "Warning";
    }

    private String what() {
        List<String> concerned = concerned();
        String channel = concerned.isEmpty() ? "the readings" : channels.label(concerned.get(0));
        return switch (alarm.kind()) {
            case STRUCTURAL -> "structural change in " + channel;
            case DRIFT -> "slow drift of " + channel;
            case OUT_OF_RANGE -> "conditions beyond the model's range";
            case STALE -> "no readings arrive for " + PlainText.line(alarm.monitorName(), LONGEST_NAME);
            case LIMIT -> {
                Alarm.PassedLimit limit = Objects.requireNonNull(alarm.limit());
                yield channel + " " + Words.of(limit.side()) + " "
                        + channels.exact(concerned.get(0), limit.threshold());
            }
            case SENSOR ->
                switch (Objects.requireNonNull(alarm.fault())) {
                    case MISSING -> channel + " sends no values";
                    case STUCK -> channel + " is stuck at one value";
                    case SPIKE -> channel + " has spikes";
                    case RANGE -> channel + " sends impossible values";
                    case CLOCK -> "the logger's clock is wrong";
                };
        };
    }

    /** The channels to name, the chief one first. An output that has taken over comes before those that led so far. */
    private List<String> concerned() {
        if (alarm.kind() == AlarmKind.OUT_OF_RANGE) {
            return context == null ? List.of() : context.confounders();
        }
        Stream<String> chief = Stream.of(
                        alarm.channel(),
                        lastEscalation().map(Alarm.Escalated::output).orElse(null))
                .filter(Objects::nonNull);
        Stream<String> leading = alarm.channels().stream()
                .filter(output -> output.share() >= LEAST_SHARE
                        || output.equals(alarm.channels().get(0)))
                .map(LeadingOutput::name);
        return Stream.concat(chief, leading).distinct().limit(MOST_OUTPUTS).toList();
    }

    /** Sentences, of which the first can stand alone. */
    private List<String> sizes() {
        List<String> sizes = new ArrayList<>();
        RowScore row = context == null ? null : context.row();
        switch (alarm.kind()) {
            case STRUCTURAL -> {
                if (row != null) {
                    concerned()
                            .forEach(output -> channels.deviation(output, row).ifPresent(sizes::add));
                }
                multiple()
                        .ifPresent(times -> sizes.add(
                                at(row) + "At its worst, the control chart stood at " + times + " times its limit."));
            }
            case DRIFT -> {
                concerned()
                        .forEach(name -> alarm.channels().stream()
                                .filter(output -> output.name().equals(name))
                                .forEach(output -> channels.drift(output).ifPresent(sizes::add)));
                multiple().ifPresent(times -> sizes.add("The drift reached " + times + " times what is allowed."));
            }
            case LIMIT -> {
                Alarm.PassedLimit limit = Objects.requireNonNull(alarm.limit());
                sizes.add(channels.excess(concerned().get(0), limit, time(limit.time(), zone)));
            }
            case OUT_OF_RANGE -> {
                List<String> confounders = concerned();
                for (int index = 0; row != null && index < confounders.size(); index++) {
                    sizes.add(channels.value(confounders.get(index), row.at()[index]));
                }
            }
            case STALE, SENSOR -> {}
        }
        return sizes;
    }

    private List<String> remarks() {
        List<String> remarks = new ArrayList<>();
        lastEscalation()
                .ifPresent(last -> remarks.add("On " + time(last.time(), zone)
                        + (last.reason() == Escalation.Reason.OTHER_OUTPUT && last.output() != null
                                ? " " + channels.label(last.output()) + " took over, at "
                                : " it had grown to ")
                        + ChannelWording.rounded(last.ratio()) + " times the limit."));
        if (alarm.explainedBy() != null) {
            remarks.add(channels.label(alarm.explainedBy())
                    + " alone explains it: there is damage close to it, or its sensor has slipped or been replaced.");
        }
        if (alarm.extrapolated() && alarm.peak() != null && alarm.kind() != AlarmKind.OUT_OF_RANGE) {
            remarks.add(
                    "Some readings were taken in conditions that the model has never seen, so it may be the weather.");
        }
        if (alarm.kind() == AlarmKind.SENSOR) {
            remarks.add("Faulty readings so far: " + alarm.flaggedRows() + ".");
        }
        if (alarm.kind() == AlarmKind.STALE && context != null && context.lastArrival() != null) {
            remarks.add("The last readings arrived on " + time(context.lastArrival(), zone) + ".");
        }
        return remarks;
    }

    private String at(@Nullable RowScore row) {
        return row == null || row.time() == null ? "" : "That was on " + time(row.time(), zone) + ". ";
    }

    private Optional<String> multiple() {
        return Optional.ofNullable(alarm.peak()).map(peak -> ChannelWording.rounded(peak.statistic() / peak.limit()));
    }

    private Optional<Alarm.Escalated> lastEscalation() {
        return alarm.escalations().stream().reduce((earlier, later) -> later);
    }

    private static void add(List<Fact> facts, String label, List<String> sentences) {
        if (!sentences.isEmpty()) {
            facts.add(new Fact(label, String.join(" ", sentences)));
        }
    }
}
