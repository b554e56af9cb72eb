package org.isotherm.server.dataset.join;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.isotherm.formats.Channel;
import org.isotherm.server.access.Scope;
import org.isotherm.server.dataset.Datasets;
import org.isotherm.server.dataset.Names;
import org.isotherm.server.dataset.join.JoinRequest.JoinMethod;
import org.isotherm.server.dataset.join.JoinRequest.JoinSource;
import org.isotherm.server.memory.Footprint;
import org.isotherm.server.web.ApiException;
import org.jspecify.annotations.Nullable;

/**
 * A join that has passed every check which needs no reading.
 *
 * @param step in microseconds, or 0 to keep the base's own rows
 */
record JoinPlan(String name, JoinPart base, List<JoinPart> others, long step) {
    /** Each holds a chunk in memory. */
    private static final int MOST_OTHERS = 10;

    static JoinPlan of(JoinRequest request, Datasets datasets, Scope scope) {
        String name = Names.ofDataset(request.name());
        long step = request.step() == null ? 0 : JoinPart.positive("step", request.step());
        JoinPart base = JoinPart.of("base", request.base(), datasets, scope);
        if (base.method() == JoinMethod.INTERPOLATE) {
            throw ApiException.unusable("The base gives the times, so it is not interpolated and takes no 'maxGap'.");
        }
        List<@Nullable JoinSource> sources = request.others() == null ? List.of() : request.others();
        if (sources.size() > MOST_OTHERS) {
            throw ApiException.unusable("One job joins up to " + MOST_OTHERS + " other datasets to the base.");
        }
        List<JoinPart> others = new ArrayList<>();
        for (JoinSource source : sources) {
            others.add(JoinPart.of("others[" + others.size() + "]", source, datasets, scope));
        }
        JoinPlan plan = new JoinPlan(name, base, others, step);
        if (step == 0 && plan.parts().anyMatch(part -> part.method() == JoinMethod.AVERAGE)) {
            throw ApiException.unusable("Averaging needs 'step': the length of the intervals to average over.");
        }
        if (step == 0 && plan.parts().anyMatch(part -> !part.statistics().isEmpty())) {
            throw ApiException.unusable("Statistics need 'step': the length of the intervals to take them over.");
        }
        others.forEach(plan::requireOverlap);
        plan.requireDistinctChannels();
        return plan;
    }

    List<Channel> channels() {
        return parts().flatMap(part -> part.renamed().stream()).toList();
    }

    /** The memory that it takes: a chunk of each part, and the new rows on their way. */
    long bytes() {
        return parts().mapToLong(part ->
                                Footprint.reading(part.rows(), part.channels().size()))
                        .sum()
                + Footprint.rewriting(base.rows().rows(), channels().size());
    }

    boolean simulated() {
        return parts().anyMatch(part -> part.dataset().simulated());
    }

    /** The time of the new row to which a row of the base belongs, given the latter's corrected time. */
    long rowTime(long time) {
        return step == 0 ? time : Math.floorDiv(time, step) * step;
    }

    private Stream<JoinPart> parts() {
        return Stream.concat(Stream.of(base), others.stream());
    }

    private void requireOverlap(JoinPart other) {
        if (rowTime(other.start()) > rowTime(base.end()) || rowTime(other.end()) < rowTime(base.start())) {
            throw ApiException.unusable("The periods do not overlap: " + base.period() + ", but " + other.period()
                    + ". If a file has day and month swapped or another zone, upload it again with timeFormat or"
                    + " timeZone. If a clock was wrong, give an 'offset'.");
        }
    }

    private void requireDistinctChannels() {
        Set<String> names = new HashSet<>();
        for (Channel channel : channels()) {
            if (!names.add(channel.name())) {
                throw ApiException.unusable("The join would have two channels '" + channel.name()
                        + "'. Give one dataset a 'prefix', or choose its 'channels'.");
            }
        }
        if (names.isEmpty()) {
            throw ApiException.unusable("The join has no channels.");
        }
    }
}
