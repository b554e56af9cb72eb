package org.isotherm.server.suggestion;

import static org.isotherm.server.suggestion.ChannelKind.INSTRUMENT;
import static org.isotherm.server.suggestion.ChannelKind.TEMPERATURE;
import static org.isotherm.server.suggestion.ChannelKind.UNINFORMATIVE;
import static org.isotherm.server.suggestion.ChannelKind.WEATHER;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.isotherm.formats.Channel;
import org.isotherm.server.suggestion.ChannelKind.Guess;

/** Guesses what each channel measures: from its unit and its name, and where those are silent from its values. */
final class ChannelClassifier {
    private static final int MOST_THERMOMETERS = 32;
    private static final double LEAST_LIKENESS_TO_AIR = 0.25;
    private static final Guess UNKNOWN = INSTRUMENT.because("Nothing marks it as weather, water level or load.");

    private final List<Channel> channels;
    private final List<ChannelValues> values;
    private final List<Guess> guesses = new ArrayList<>();

    private ChannelClassifier(List<Channel> channels, List<ChannelValues> values) {
        this.channels = channels;
        this.values = values;
    }

    /** A guess for each channel. */
    static List<Guess> classify(List<Channel> channels, RowSample sample, List<ChannelValues> values) {
        ChannelClassifier classifier = new ChannelClassifier(channels, values);
        Map<DoubleBuffer, String> originals = new HashMap<>();
        for (int c = 0; c < channels.size(); c++) {
            Guess guess = alone(new Vocabulary(channels.get(c)), values.get(c));
            String original = guess.kind() == UNINFORMATIVE
                    ? null
                    : originals.putIfAbsent(
                            DoubleBuffer.wrap(sample.columns()[c]),
                            channels.get(c).name());
            classifier.guesses.add(original == null ? guess : UNINFORMATIVE.because("It repeats '" + original + "'."));
        }
        classifier.findUnnamedThermometers();
        return classifier.guesses;
    }

    private static Guess alone(Vocabulary words, ChannelValues values) {
        if (values.count() == 0) {
            return UNINFORMATIVE.because("It has no values.");
        }
        if (values.constant()) {
            return UNINFORMATIVE.because("It is constant.");
        }
        Optional<Guess> named = words.guess(values.likeDegrees());
        if (named.isPresent() && named.get().kind() != INSTRUMENT) {
            return named.get();
        }
        if (values.counter()) {
            return UNINFORMATIVE.because("It rises in equal steps, as a counter or a clock does.");
        }
        return named.orElseGet(() -> byValues(words, values));
    }

    private static Guess byValues(Vocabulary words, ChannelValues values) {
        String unit = words.unit();
        if (values.flag()) {
            return UNINFORMATIVE.because("It takes only a few whole values, as a status does.");
        }
        if (unit.matches("V|[Vv]olts?") && values.within(10.5, 15)) {
            return UNINFORMATIVE.because("It stays near 12 V, as a logger's battery does.");
        }
        if (values.bursts() && (!words.responseUnit() || unit.equals("mm"))) {
            return WEATHER.because("It rests at zero and leaves it only upwards, as rain, sunshine and traffic do.");
        }
        return words.responseUnit() ? INSTRUMENT.because("Its unit, " + unit + ", is that of an instrument.") : UNKNOWN;
    }

    private void findUnnamedThermometers() {
        List<Integer> open = IntStream.range(0, channels.size())
                .filter(c -> guesses.get(c).equals(UNKNOWN)
                        && channels.get(c).unit() == null
                        && values.get(c).likeDegrees())
                .boxed()
                .toList();
        if (thermometers().isEmpty()) {
            open.stream()
                    .map(c -> Map.entry(c, values.get(c).likenessToAir()))
                    .filter(likeness -> likeness.getValue() >= LEAST_LIKENESS_TO_AIR)
                    .max(Comparator.comparing(Map.Entry::getValue))
                    .ifPresent(likeliest -> guesses.set(
                            likeliest.getKey(),
                            TEMPERATURE.because(
                                    "Only its range and its cycle say that it is a temperature: check this.")));
        }
        List<Integer> known = thermometers();
        for (int c : open) {
            known.stream()
                    .filter(other -> !known.contains(c) && values.get(c).resembles(values.get(other)))
                    .findFirst()
                    .ifPresent(other -> guesses.set(
                            c,
                            TEMPERATURE.because("It reads much the same as the temperature '"
                                    + channels.get(other).name() + "'.")));
        }
    }

    private List<Integer> thermometers() {
        return IntStream.range(0, channels.size())
                .filter(c -> guesses.get(c).kind() == TEMPERATURE)
                .limit(MOST_THERMOMETERS)
                .boxed()
                .toList();
    }
}
