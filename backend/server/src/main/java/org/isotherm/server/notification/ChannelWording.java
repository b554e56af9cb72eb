package org.isotherm.server.notification;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.isotherm.core.alarm.ChannelLimit;
import org.isotherm.server.dataset.Dataset.DatasetChannel;
import org.isotherm.server.monitor.Alarm;
import org.isotherm.server.monitor.AlarmContexts.Context;
import org.isotherm.server.scoring.LeadingOutput;
import org.isotherm.server.scoring.RowScore;
import org.isotherm.server.web.PlainText;
import org.isotherm.server.web.Words;
import org.jspecify.annotations.Nullable;

/** Channels by their labels, and their values in their units. Two values get the digits that show their difference. */
final class ChannelWording {
    private static final MathContext DIGITS = new MathContext(3);
    private static final int LONGEST_NAME = 80;
    private static final int LONGEST_PLAIN_NUMBER = 16;

    private final @Nullable Context context;

    ChannelWording(@Nullable Context context) {
        this.context = context;
    }

    String label(String channel) {
        return described(channel, DatasetChannel::label).orElse(PlainText.line(channel, LONGEST_NAME));
    }

    /** With its name, if it has a label, and its location. */
    String inFull(String channel) {
        String name = PlainText.line(channel, LONGEST_NAME);
        return label(channel)
                + (label(channel).equals(name) ? "" : " (" + name + ")")
                + described(channel, DatasetChannel::location)
                        .map(location -> ", at " + location)
                        .orElse("");
    }

    String exact(String channel, double value) {
        return withUnit(channel, text(BigDecimal.valueOf(value).stripTrailingZeros()));
    }

    String value(String channel, double value) {
        return label(channel) + " was " + withUnit(channel, rounded(value)) + ".";
    }

    /** Empty if the row lacks the output. */
    Optional<String> deviation(String output, RowScore row) {
        Double observed = row.observed() == null ? null : row.observed().get(output);
        Double expected = row.expected() == null ? null : row.expected().get(output);
        if (observed == null || expected == null) {
            return Optional.empty();
        }
        double change = observed - expected;
        return Optional.of("%s read %s, which is %s %s the expected %s."
                .formatted(
                        label(output),
                        withUnit(output, resolving(observed, change)),
                        withUnit(output, resolving(Math.abs(change), change)),
                        change < 0 ? "below" : "above",
                        withUnit(output, resolving(expected, change))));
    }

    Optional<String> drift(LeadingOutput output) {
        return Optional.ofNullable(output.change())
                .map(change -> "The level of %s has %s by %s."
                        .formatted(
                                label(output.name()),
                                change < 0 ? "fallen" : "risen",
                                withUnit(output.name(), rounded(Math.abs(change)))));
    }

    String excess(String channel, Alarm.PassedLimit limit, String when) {
        double excess = Math.abs(limit.value() - limit.threshold());
        return "%s%s reached %s on %s, which is %s %s the limit."
                .formatted(
                        label(channel),
                        limit.basis() == ChannelLimit.Basis.CORRECTED ? ", corrected for the conditions," : "",
                        withUnit(channel, resolving(limit.value(), excess)),
                        when,
                        withUnit(channel, resolving(excess, excess)),
                        Words.of(limit.side()));
    }

    /** To three digits. */
    static String rounded(double value) {
        return Double.isFinite(value) ? text(BigDecimal.valueOf(value).round(DIGITS)) : Double.toString(value);
    }

    /** To the decimal place of a difference's third digit, or to a whole number. */
    private static String resolving(double value, double difference) {
        if (!Double.isFinite(value) || !Double.isFinite(difference) || difference == 0) {
            return rounded(value);
        }
        int places = DIGITS.getPrecision() - 1 - (int) Math.floor(Math.log10(Math.abs(difference)));
        return text(BigDecimal.valueOf(value).setScale(Math.max(0, places), RoundingMode.HALF_UP));
    }

    private static String text(BigDecimal number) {
        String plain = number.toPlainString();
        return plain.length() <= LONGEST_PLAIN_NUMBER ? plain : Double.toString(number.doubleValue());
    }

    private String withUnit(String channel, String number) {
        return described(channel, DatasetChannel::unit)
                .or(() ->
                        Optional.ofNullable(context).map(known -> known.units().get(channel)))
                .map(unit -> number + " " + unit)
                .orElse(number);
    }

    private Optional<String> described(String channel, Function<DatasetChannel, @Nullable String> part) {
        return Stream.ofNullable(context)
                .flatMap(known -> known.channels().stream())
                .filter(described -> described.name().equals(channel))
                .map(part)
                .filter(Objects::nonNull)
                .map(text -> PlainText.line(text, LONGEST_NAME))
                .filter(text -> !text.isEmpty())
                .findFirst();
    }
}
