package org.isotherm.core.health;

import java.util.List;
import java.util.stream.LongStream;
import org.isotherm.core.numeric.Parallel;
import org.isotherm.core.reference.PassRunner;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.core.rows.RowRanges;

/** Learns channels' profiles from a bounded sample of rows: all of a short table, or evenly spread stretches. */
public final class Profiles {
    private static final int STRETCHES = 16;
    private static final int STRETCH_ROWS = 1024;
    private static final int CHANNELS_AT_ONCE = 64;

    private Profiles() {}

    /**
     * A profile for each channel.
     *
     * @param outputs how many of the first channels are not a model's confounders or covariates
     */
    public static List<ChannelProfile> learn(PassRunner runner, RowRanges rows, List<String> channels, int outputs) {
        List<RowRanges> stretches = stretches(rows);
        double thinning = Math.max(1, rows.count() / (double) (STRETCHES * STRETCH_ROWS));
        ChannelProfile[] profiles = new ChannelProfile[channels.size()];
        for (int from = 0; from < profiles.length; from += CHANNELS_AT_ONCE) {
            int first = from;
            List<String> some = channels.subList(first, Math.min(profiles.length, first + CHANNELS_AT_ONCE));
            List<List<RowBlock>> sample = runner.readEach(stretches, some);
            Parallel.forEach(
                    some.size(),
                    c -> profiles[first + c] =
                            new ChannelSample(sample, c, runner.timed()).profile(first + c >= outputs, thinning));
        }
        return List.of(profiles);
    }

    private static List<RowRanges> stretches(RowRanges rows) {
        long count = rows.count();
        if (count <= STRETCHES * STRETCH_ROWS) {
            return List.of(rows);
        }
        return LongStream.range(0, STRETCHES)
                .map(k -> (count - STRETCH_ROWS) * k / (STRETCHES - 1))
                .mapToObj(start -> rows.at(RowRanges.of(start, start + STRETCH_ROWS)))
                .toList();
    }
}
