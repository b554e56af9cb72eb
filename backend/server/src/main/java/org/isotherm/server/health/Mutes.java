package org.isotherm.server.health;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.isotherm.core.health.SensorChecks;
import org.isotherm.server.series.Correction;
import org.isotherm.server.series.Snapshot;

/** The periods that corrections have marked invalid. Somebody knows of those, so a channel is not missed there. */
public final class Mutes implements SensorChecks.Muted {
    private final Map<String, List<Correction>> byChannel;

    public Mutes(Snapshot rows) {
        byChannel = rows.corrections().stream()
                .filter(correction -> correction.action() == Correction.CorrectionAction.INVALID)
                .collect(Collectors.groupingBy(Correction::channel));
    }

    @Override
    public boolean at(String channel, long time) {
        List<Correction> own = byChannel.get(channel);
        return own != null && own.stream().anyMatch(correction -> correction.overlaps(time, time));
    }
}
