package org.isotherm.formats.tdms;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import org.isotherm.formats.cell.Cells;
import org.isotherm.formats.head.TimeNames;
import org.isotherm.formats.time.Stamp;

/** Where a channel's times come from. Channels with equal axes make one table. */
sealed interface TimeAxis {
    /** A channel of timestamps in the same group. */
    record Stamps(TdmsObject channel) implements TimeAxis {}

    /**
     * Values at even steps, in seconds.
     *
     * @param starts see {@link TdmsObject#starts()}
     */
    record Waveform(NavigableMap<Long, Long> starts, double offset, double step) implements TimeAxis {
        /** Adds the time of a value, or without a start its seconds. */
        void addTo(Cells row, long value) {
            Map.Entry<Long, Long> start = starts.floorEntry(value);
            if (start == null) {
                row.addNumber(offset + value * step);
            } else {
                double micros = Math.min(1e18, (offset + (value - start.getKey()) * step) * Stamp.SECOND);
                row.addTime(start.getValue() + Math.round(Math.max(-1e18, micros)), true);
            }
        }
    }

    /** The group is read like any table, in which a column may hold times. */
    record Unknown(String group) implements TimeAxis {}

    /** Timestamps come first, since LabVIEW also makes up a waveform's properties for values that have none. */
    static TimeAxis of(TdmsObject channel, List<TdmsObject> group, boolean cutOff) {
        TdmsObject stamps = null;
        boolean behind = false;
        for (TdmsObject other : group) {
            behind |= other == channel;
            boolean fits = other.length == channel.length
                    || (cutOff && channel.starts().isEmpty());
            if (other.type == DataType.TIMESTAMP && fits && (!behind || stamps == null)) {
                stamps = other;
            }
        }
        if (stamps != null) {
            return new Stamps(stamps);
        }
        double step = channel.number("wf_increment", 0);
        boolean inSeconds = channel.text("wf_xunit_string").matches("(?i)|s|sec(?:onds?)?");
        boolean hasOwnTimes =
                channel.starts().isEmpty() && group.stream().anyMatch(other -> TimeNames.isTime(other.name()));
        return step > 0 && inSeconds && !hasOwnTimes
                ? new Waveform(channel.starts(), channel.number("wf_start_offset", 0), step)
                : new Unknown(channel.group());
    }
}
