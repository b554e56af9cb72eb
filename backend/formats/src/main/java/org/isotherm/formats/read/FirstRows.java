package org.isotherm.formats.read;

import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.isotherm.core.rows.Micros;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.formats.Channel;
import org.isotherm.formats.Preview;
import org.isotherm.formats.RowSink;
import org.jspecify.annotations.Nullable;

/** Keeps the rows that a preview shows. */
final class FirstRows implements RowSink {
    private final int wanted;
    private final List<Preview.Row> rows = new ArrayList<>();
    private List<Channel> channels = List.of();

    FirstRows(int wanted) {
        this.wanted = wanted;
    }

    @Override
    public void start(List<Channel> found, boolean timed) {
        channels = found;
        rows.clear();
    }

    @Override
    public void accept(RowBlock block) {
        long[] times = block.times();
        for (int row = 0; row < block.rows() && rows.size() < wanted; row++) {
            Map<String, @Nullable Double> values = new LinkedHashMap<>();
            for (int channel = 0; channel < channels.size(); channel++) {
                double value = block.columns()[channel][row];
                values.put(channels.get(channel).name(), Double.isNaN(value) ? null : value);
            }
            Instant time = times == null ? null : Micros.instant(times[row]);
            rows.add(new Preview.Row(time, values));
        }
    }

    List<Channel> channels() {
        return channels;
    }

    List<Preview.Row> rows() {
        return List.copyOf(rows);
    }
}
