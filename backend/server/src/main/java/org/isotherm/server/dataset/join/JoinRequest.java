package org.isotherm.server.dataset.join;

import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What to join.
 *
 * @param name of the new dataset
 * @param base the dataset whose rows give the times
 * @param others the datasets whose channels are brought to those times
 * @param step sums the base up over intervals of this length, by its mean unless it has other statistics
 */
@Schema(requiredProperties = {"name", "base"})
record JoinRequest(
        @Nullable String name,
        @Nullable JoinSource base,
        @Nullable List<@Nullable JoinSource> others,
        @Nullable Duration step) {

    enum JoinMethod {
        INTERPOLATE,
        AVERAGE
    }

    /**
     * One dataset's part.
     *
     * @param channels all unless given
     * @param prefix is put before each channel's name
     * @param offset is added to each time, to correct the logger's clock
     * @param maxGap the longest time between two readings that interpolation bridges
     * @param statistics what to keep of some channels in each step, in the place of the mean
     */
    @Schema(requiredProperties = "dataset")
    record JoinSource(
            @Nullable String dataset,
            @Nullable List<@Nullable String> channels,
            @Nullable String prefix,
            @Nullable Duration offset,
            @Nullable JoinMethod method,
            @Nullable Duration maxGap,
            @Nullable List<@Nullable ChannelStatistics> statistics) {}

    @Schema(requiredProperties = {"channel", "keep"})
    record ChannelStatistics(
            @Nullable String channel, @Nullable List<@Nullable Statistic> keep) {}
}
