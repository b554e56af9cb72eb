package org.isotherm.formats.timing;

import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.isotherm.formats.ReadLimits;
import org.isotherm.formats.ReadOptions;
import org.isotherm.formats.finding.Findings;
import org.isotherm.formats.finding.Refusal;
import org.isotherm.formats.time.DateReader;
import org.isotherm.formats.time.TimeFormat;
import org.isotherm.formats.time.WallClock;
import org.isotherm.formats.time.Zones;
import org.jspecify.annotations.Nullable;

/** What all tables of one upload share: the options, and what their times show when taken together. */
public final class ReadContext {
    private final ReadOptions options;
    private final ReadLimits limits;
    private final boolean partial;
    private final @Nullable TimeFormat timeFormat;
    private final @Nullable ZoneId zone;
    private final DateReader dates;
    private final Map<Series, WallClock> clocks = new LinkedHashMap<>();

    private record Series(ZoneId zone, List<String> channels) {}

    /** A partial upload is only the beginning of a file, so that its end is no fault. */
    public ReadContext(ReadOptions options, ReadLimits limits, boolean partial) {
        this.options = options;
        this.limits = limits;
        this.partial = partial;
        timeFormat = options.timeFormat() == null ? null : TimeFormat.of(options.timeFormat());
        zone = options.timeZone() == null ? null : Zones.of(options.timeZone());
        dates = new DateReader(timeFormat);
    }

    public ReadOptions options() {
        return options;
    }

    public ReadLimits limits() {
        return limits;
    }

    public boolean partial() {
        return partial;
    }

    public @Nullable TimeFormat timeFormat() {
        return timeFormat;
    }

    public @Nullable ZoneId zone() {
        return zone;
    }

    public DateReader dates() {
        return dates;
    }

    /** Files with the same channels go on one from another, and so share a clock. */
    public WallClock clock(ZoneId of, List<String> channels) {
        return clocks.computeIfAbsent(new Series(of, channels), series -> new WallClock(of));
    }

    public void beginPass() {
        dates.beginPass();
        clocks.clear();
    }

    /** Notes what the times of the last pass showed, and answers the refusal if they cannot stand. */
    public @Nullable Refusal conclude(Findings findings) {
        Refusal refusal = dates.conclude(findings);
        for (WallClock clock : clocks.values()) {
            refusal = refusal != null ? refusal : clock.conclude(findings);
        }
        return refusal;
    }
}
