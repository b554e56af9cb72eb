package org.isotherm.core.alarm;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.isotherm.core.Supported;
import org.jspecify.annotations.Nullable;

/**
 * A stretch of rows in alarm. Its figures cover the flagged rows from its start on.
 *
 * @param start the row that first met the rule
 * @param end the last of the quiet rows that ended it, or null while it is open
 * @param peak the flagged row whose statistic is the largest multiple of its limit; the first of equals
 * @param flaggedRows how many rows were flagged
 * @param extrapolatedRows how many of those lay beyond what the model has seen
 * @param contributions each output's contributions, summed over the flagged rows
 * @param changes in a drift episode, how far each output's level had moved at the peak, in its unit
 * @param explainedRows in a structural episode, how many flagged rows each channel accounts for on its own
 * @param course null if its rows have no contributions
 */
@Supported
public record Episode(
        Place start,
        @Nullable Place end,
        Peak peak,
        long flaggedRows,
        long extrapolatedRows,
        Map<String, Double> contributions,
        @JsonSetter(nulls = Nulls.AS_EMPTY) Map<String, Double> changes,
        @JsonSetter(nulls = Nulls.AS_EMPTY) Map<String, Long> explainedRows,
        @Nullable Course course) {
    /** The share of the flagged rows that one channel must account for. The rest allows for ordinary false alarms. */
    private static final double EXPLAINED_SHARE = 0.8;

    /** An episode that is not about drift. */
    public Episode(
            Place start,
            @Nullable Place end,
            Peak peak,
            long flaggedRows,
            long extrapolatedRows,
            Map<String, Double> contributions) {
        this(start, end, peak, flaggedRows, extrapolatedRows, contributions, Map.of(), Map.of(), null);
    }

    /** A row's number, and its time in microseconds (0 in a table without times). */
    public record Place(long row, long time) {
        Place withoutRow() {
            return new Place(0, time);
        }
    }

    /** The chart at its highest. */
    public record Peak(Place place, double statistic, double limit) {}

    /**
     * An output's part in an episode.
     *
     * @param contribution its mean contribution to the flagged rows
     * @param share that, as a share of the sum over all outputs
     */
    public record LeadingChannel(String name, double contribution, double share) {}

    public boolean extrapolated() {
        return extrapolatedRows > 0;
    }

    /**
     * The channel that explains the episode: leaving out this output, or shifting this confounder, brings its rows back
     * within the limit. That may be a slipped sensor, or damage close to it. Of two that explain as many rows,
     * the output is named.
     */
    public @Nullable String explainedBy() {
        return explainedRows.entrySet().stream()
                .filter(entry -> entry.getValue() >= EXPLAINED_SHARE * flaggedRows)
                .filter(entry -> course == null || course.stillExplainedBy(entry.getKey()))
                .max(Map.Entry.<String, Long>comparingByValue()
                        .thenComparing(entry -> contributions.containsKey(entry.getKey()))
                        .thenComparing(Map.Entry::getKey))
                .map(Map.Entry::getKey)
                .orElse(null);
    }

    /** Oldest first. */
    public List<Escalation> escalations() {
        return course == null ? List.of() : course.escalations();
    }

    /** The outputs that contribute most, largest first. */
    public List<LeadingChannel> leadingChannels(int most) {
        double total = contributions.values().stream().sorted().reduce(0.0, Double::sum);
        return contributions.entrySet().stream()
                .filter(entry -> entry.getValue() > 0)
                .sorted(Map.Entry.<String, Double>comparingByValue().reversed().thenComparing(Map.Entry::getKey))
                .limit(most)
                .map(entry ->
                        new LeadingChannel(entry.getKey(), entry.getValue() / flaggedRows, entry.getValue() / total))
                .toList();
    }

    static Episode startingAt(Place place, Evidence evidence) {
        return new Episode(place, null, new Peak(place, evidence.statistic(), evidence.limit()), 0, 0, Map.of())
                .with(place, evidence);
    }

    Episode with(Place place, Evidence evidence) {
        Map<String, Double> sums = new LinkedHashMap<>(contributions);
        for (int output = 0; output < evidence.contributions().length; output++) {
            double contribution = evidence.contributions()[output];
            if (!Double.isNaN(contribution)) {
                sums.merge(evidence.outputs().get(output), finite(contribution), (a, b) -> finite(a + b));
            }
        }
        Map<String, Long> explained = new LinkedHashMap<>(explainedRows);
        evidence.explainedBy().forEach(channel -> explained.merge(channel, 1L, Long::sum));
        boolean higher = flaggedRows == 0 || evidence.statistic() / evidence.limit() > peak.statistic() / peak.limit();
        return new Episode(
                start,
                null,
                higher ? new Peak(place, evidence.statistic(), evidence.limit()) : peak,
                flaggedRows + 1,
                extrapolatedRows + (evidence.extrapolated() ? 1 : 0),
                sums,
                higher ? evidence.changeByOutput() : changes,
                explained,
                evidence.contributions().length == 0 ? course : courseWith(place, Course.Row.of(evidence)));
    }

    /** An episode that an earlier release opened has no course yet, and is known by its peak and its leading output. */
    private Course courseWith(Place place, Course.Row row) {
        Course before = course;
        if (before == null) {
            List<String> leaders = flaggedRows == 0
                    ? row.leaders()
                    : leadingChannels(1).stream().map(LeadingChannel::name).toList();
            before = Course.startingAt(place.time(), finite(peak.statistic() / peak.limit()), leaders);
        }
        return before.with(place, row);
    }

    Episode endingAt(Place place) {
        return new Episode(
                start, place, peak, flaggedRows, extrapolatedRows, contributions, changes, explainedRows, course);
    }

    /** An open episode, placed by its times alone. */
    Episode withoutRowNumbers() {
        Peak highest = new Peak(peak.place().withoutRow(), peak.statistic(), peak.limit());
        return new Episode(
                start.withoutRow(),
                null,
                highest,
                flaggedRows,
                extrapolatedRows,
                contributions,
                changes,
                explainedRows,
                course == null ? null : course.withoutRowNumbers());
    }

    /** Contributions of a logger's error code, such as 1e300, would overflow when added. */
    static double finite(double value) {
        return Math.min(value, 1e300);
    }
}
