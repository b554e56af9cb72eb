package org.isotherm.server.scoring;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import java.util.Map;
import org.isotherm.core.alarm.Episode;
import org.jspecify.annotations.Nullable;

/**
 * An output's part in an episode, as the API shows it.
 *
 * @param contribution its mean contribution to the flagged rows
 * @param share that, as a share of the sum over all outputs
 * @param change in a drift episode, how far its level had moved at the peak
 * @param unit that of {@code change}, if it is known
 */
@Schema(name = "LeadingChannel")
@JsonInclude(JsonInclude.Include.NON_NULL)
public record LeadingOutput(
        String name,
        double contribution,
        double share,
        @Nullable Double change,
        @Nullable String unit) {
    private static final int MOST = 5;

    /** The outputs that contribute most, largest first. */
    public static List<LeadingOutput> of(Episode episode, Map<String, String> units) {
        return episode.leadingChannels(MOST).stream()
                .map(output -> {
                    Double change = episode.changes().get(output.name());
                    String unit = change == null ? null : units.get(output.name());
                    return new LeadingOutput(output.name(), output.contribution(), output.share(), change, unit);
                })
                .toList();
    }
}
