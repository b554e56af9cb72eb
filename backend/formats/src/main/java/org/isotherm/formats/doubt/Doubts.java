package org.isotherm.formats.doubt;

import java.util.List;
import java.util.stream.Stream;
import org.isotherm.core.rows.Micros;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.formats.Channel;
import org.isotherm.formats.ReadOptions;
import org.isotherm.formats.finding.Findings;
import org.isotherm.formats.finding.Words;

/** All checks on the rows of one pass. */
public final class Doubts {
    /** With fewer, repeated times are no pattern. */
    private static final int MANY_REPEATS = 6;

    private final List<Channel> channels;
    private final ReadOptions options;
    private final List<Suspects> suspects;
    private final Cycles cycles = new Cycles();
    private final ClockFaults clock = new ClockFaults();
    private long rows;
    private long lastTime = Long.MIN_VALUE;
    private long repeats;
    private long firstRepeat;

    public Doubts(List<Channel> channels, ReadOptions options) {
        this.channels = channels;
        this.options = options;
        suspects = Stream.generate(Suspects::new).limit(channels.size()).toList();
    }

    public void add(RowBlock block) {
        for (int channel = 0; channel < channels.size(); channel++) {
            suspects.get(channel).add(block.columns()[channel]);
        }
        if (rows == 0 && !"wide".equals(options.layout())) {
            cycles.lookAt(block, channels);
        }
        long[] times = block.times();
        if (times != null) {
            clock.add(times);
            for (long time : times) {
                if (time == lastTime && repeats++ == 0) {
                    firstRepeat = time;
                }
                lastTime = time;
            }
        }
        rows += block.rows();
    }

    public void report(Findings findings) {
        if (repeats >= MANY_REPEATS && 3 * repeats >= rows) {
            findings.warn(
                    "repeated-time",
                    "Many rows share their time with others: " + Words.count(rows, "row") + " have only "
                            + Words.count(rows - repeats, "time") + ", such as " + Micros.instant(firstRepeat)
                            + ". All rows were kept. If they are of several sensors, set sensorColumn. If other columns "
                            + "hold the hour or a finer part of the time, set timeParts.");
        } else if (repeats > 0) {
            findings.warn(
                    "repeated-time",
                    "The time of the row before is repeated in " + Words.count(repeats, "row") + ", first at "
                            + Micros.instant(firstRepeat)
                            + ". All rows were kept. If the times are local and follow daylight saving, set timeZone. "
                            + "If the rows are of several sensors, set sensorColumn.");
        }
        clock.report(options, findings);
        cycles.report(findings);
        for (int channel = 0; channel < channels.size(); channel++) {
            suspects.get(channel).report(channels.get(channel).name(), findings);
        }
    }
}
