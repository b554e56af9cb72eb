package org.isotherm.server.suggestion;

import static org.isotherm.server.suggestion.ChannelKind.INSTRUMENT;
import static org.isotherm.server.suggestion.ChannelKind.UNINFORMATIVE;
import static org.isotherm.server.suggestion.ChannelKind.WEATHER;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.isotherm.core.regression.TermPlan;
import org.isotherm.core.rows.RowRanges.Range;
import org.isotherm.core.rows.RowSource;
import org.isotherm.core.settings.Confounder;
import org.isotherm.core.settings.Covariate;
import org.isotherm.core.settings.FitSettings;
import org.isotherm.formats.Channel;
import org.isotherm.server.dataset.DataSelection;
import org.isotherm.server.suggestion.ChannelKind.Guess;
import org.isotherm.server.suggestion.Suggestion.ChannelRole;
import org.isotherm.server.suggestion.Suggestion.Role;
import org.isotherm.server.suggestion.Suggestion.SuggestedFit;
import org.jspecify.annotations.Nullable;

/** Gives each channel of a table its role in a fit, judging by a sample of the rows. It serves one suggestion. */
final class Suggester {
    private static final int MOST_CHANNELS = 1024;
    private static final int DAYS_FOR_A_SEASON = 700;
    private static final int SEASON_COLUMNS = 4;
    private static final int ROWS_FOR_A_COLUMN = 3;

    /** Room for the function of the confounder, which is fitted together with the covariates. */
    private static final int CONFOUNDER_COLUMNS = 8;

    private final List<Channel> channels;
    private final RowSample sample;
    private final List<ChannelValues> values;
    private final List<Guess> guesses;
    private final Map<Integer, ChannelRole> roles = new HashMap<>();
    private final List<String> reasons = new ArrayList<>();

    Suggester(RowSource source, Range rows, List<Channel> channels) {
        this.channels = channels;
        List<Channel> examined = channels.subList(0, Math.min(channels.size(), MOST_CHANNELS));
        sample = RowSample.of(source, rows, examined.stream().map(Channel::name).toList());
        values = IntStream.range(0, examined.size())
                .mapToObj(c -> new ChannelValues(sample, c))
                .toList();
        guesses = ChannelClassifier.classify(examined, sample, values);
    }

    Suggestion suggest(String name, DataSelection data) {
        SuggestedFit request = request(name, data);
        return new Suggestion(
                request,
                reasons,
                IntStream.range(0, channels.size()).mapToObj(this::roleOf).toList(),
                sample.size());
    }

    private @Nullable SuggestedFit request(String name, DataSelection data) {
        where(c -> kind(c) == INSTRUMENT && values.get(c).hardlyVaries())
                .forEach(c -> assign(c, Role.UNUSED, "It nearly always has one and the same value."));
        List<Integer> instruments = where(c -> kind(c) == INSTRUMENT && !roles.containsKey(c));
        List<Integer> conditions = where(c -> kind(c).condition());
        if (sample.size() < OutputSelection.LEAST_ROWS) {
            return none("A fit needs at least " + OutputSelection.LEAST_ROWS + " rows, and there are " + sample.size()
                    + ".");
        }
        if (instruments.isEmpty()) {
            return none("No channel looks like an instrument on the structure, so there is nothing to watch."
                    + " Choose the outputs yourself, or join this dataset with the instruments' readings.");
        }
        BitSet read = new BitSet();
        instruments.forEach(c -> read.or(sample.present(c)));
        ExplainedShare explained = new ExplainedShare(sample, values, instruments, read);
        Map<Integer, Double> shares = new HashMap<>();
        conditions.forEach(c -> shares.put(c, explained.of(c)));
        Integer confounder = confounder(conditions, shares, read);
        if (confounder == null) {
            return none("No channel looks like a temperature, a water level or a load that varies."
                    + " Choose the confounder yourself, or join this dataset with a record of the weather.");
        }
        OutputSelection selection = OutputSelection.of(sample, instruments, confounder, sample.present(confounder));
        if (selection.outputs().isEmpty()) {
            return none("Fewer than " + OutputSelection.LEAST_ROWS + " rows hold both '" + name(confounder)
                    + "' and an instrument that says more than it does. If they are read at different times,"
                    + " resample the dataset to a common step.");
        }
        selection.leftOut().forEach((c, why) -> assign(c, Role.UNUSED, why));
        BitSet rows = selection.complete();
        reasons.add("'" + name(confounder) + "' is the confounder: by itself it explains "
                + Math.round(100 * shares.getOrDefault(confounder, 0.0)) + "% of the instruments' variance.");
        boolean season = season(rows);
        List<Integer> covariates = covariates(ranked(conditions, shares, confounder), confounder, rows, season);
        assign(confounder, Role.CONFOUNDER, "It is the best single guide to the instruments.");
        reasons.add("The trend is off: continued into the future, it would explain slow damage away.");
        return new SuggestedFit(
                name,
                data,
                selection.outputs().stream().map(this::name).toList(),
                List.of(Confounder.of(name(confounder))),
                covariates.stream().map(c -> Covariate.of(name(c))).toList(),
                season,
                false,
                true);
    }

    /** Rows without the confounder are lost, so its gaps count against it. Other weather is only the last resort. */
    private @Nullable Integer confounder(List<Integer> conditions, Map<Integer, Double> shares, BitSet read) {
        Comparator<Integer> worth = Comparator.comparing((Integer c) -> count(c, read) >= OutputSelection.LEAST_ROWS)
                .thenComparing(c -> kind(c) != WEATHER)
                .thenComparingDouble(c -> (shares.getOrDefault(c, 0.0) + 0.01) * count(c, read));
        return conditions.stream()
                .filter(c -> !values.get(c).hardlyVaries()
                        && !(kind(c) == WEATHER && values.get(c).bursts()))
                .max(worth)
                .orElse(null);
    }

    private boolean season(BitSet rows) {
        if (!sample.timed()) {
            reasons.add("The rows have no times, so there are no lags and no season.");
            return false;
        }
        long days = Math.round(sample.days(rows));
        boolean season = days >= DAYS_FOR_A_SEASON;
        reasons.add("The season is " + (season ? "on" : "off") + ": it needs about two years, and the rows cover "
                + (season
                        ? Math.round(days / 36.525) / 10.0 + " years."
                        : days < 2 ? "under two days." : days + " days."));
        return season;
    }

    /** The confounder, then the best of each other kind, so that a water level is not crowded out by thermometers. */
    private List<Integer> ranked(List<Integer> conditions, Map<Integer, Double> shares, int confounder) {
        List<Integer> sorted = new ArrayList<>(conditions);
        sorted.sort(Comparator.comparing((Integer c) -> c != confounder)
                .thenComparingDouble(c -> -shares.getOrDefault(c, 0.0)));
        Set<ChannelKind> seen = EnumSet.noneOf(ChannelKind.class);
        List<Integer> leaders = sorted.stream().filter(c -> seen.add(kind(c))).toList();
        sorted.sort(Comparator.comparing(c -> !leaders.contains(c)));
        return sorted;
    }

    private List<Integer> covariates(List<Integer> ranked, int confounder, BitSet rows, boolean season) {
        int room = rows.cardinality() / ROWS_FOR_A_COLUMN - CONFOUNDER_COLUMNS - (season ? SEASON_COLUMNS : 0);
        int most = Math.min(FitSettings.MAX_COVARIATES, room / (1 + lags()));
        List<Integer> chosen = new ArrayList<>();
        for (int c : ranked) {
            if (2 * count(c, rows) < rows.cardinality()) {
                assign(c, Role.UNUSED, "It is missing in most of the rows that the outputs share.");
            } else if (chosen.size() >= most) {
                assign(
                        c,
                        Role.UNUSED,
                        most == FitSettings.MAX_COVARIATES
                                ? "A fit takes " + most + " covariates, and others explain more."
                                : "The rows are too few for more covariates.");
            } else if (c != confounder || sample.timed()) {
                chosen.add(c);
                assign(c, Role.COVARIATE, "");
            }
        }
        if (chosen.contains(confounder)) {
            reasons.add("The confounder is a covariate too, so that its past counts.");
        }
        return chosen.stream().sorted().toList();
    }

    /** The most lags that a covariate gets: those of one that has a value in every row. */
    private int lags() {
        int last = sample.size() - 1;
        long period = sample.times()[last] - sample.times()[0];
        return TermPlan.usualLags(period / (sample.rows()[last] - sample.rows()[0]), period)
                .size();
    }

    private @Nullable SuggestedFit none(String why) {
        reasons.add(why);
        return null;
    }

    /** A channel that nothing has been decided for is an output if it is an instrument. */
    private ChannelRole roleOf(int c) {
        if (c >= guesses.size()) {
            return new ChannelRole(
                    name(c), UNINFORMATIVE, Role.UNUSED, "Only the first " + MOST_CHANNELS + " channels are examined.");
        }
        Role role = kind(c) == INSTRUMENT ? Role.OUTPUT : Role.UNUSED;
        return roles.getOrDefault(
                c, new ChannelRole(name(c), kind(c), role, guesses.get(c).reason()));
    }

    private void assign(int c, Role role, String why) {
        String reason = role == Role.UNUSED ? why : (guesses.get(c).reason() + " " + why).strip();
        roles.put(c, new ChannelRole(name(c), kind(c), role, reason));
    }

    private List<Integer> where(IntPredicate test) {
        return IntStream.range(0, guesses.size()).filter(test).boxed().toList();
    }

    private int count(int c, BitSet among) {
        return RowSample.both(among, sample.present(c)).cardinality();
    }

    private ChannelKind kind(int c) {
        return guesses.get(c).kind();
    }

    private String name(int c) {
        return channels.get(c).name();
    }
}
