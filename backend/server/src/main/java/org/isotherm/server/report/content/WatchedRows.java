package org.isotherm.server.report.content;

import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.function.ObjLongConsumer;
import org.isotherm.core.rows.Micros;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.server.chart.Chart;
import org.isotherm.server.dataset.Dataset;
import org.isotherm.server.monitor.MonitorHistory.Interval;
import org.isotherm.server.monitor.MonitorHistory.Watch;
import org.isotherm.server.scoring.ModelChannels;
import org.isotherm.server.series.Snapshot;
import org.isotherm.server.series.Window;

/**
 * A monitor's measurements and scores, which have the same rows. A column that no model of its own has written yet reads
 * as missing.
 *
 * @param models the one in use from each time on; there is at least one
 */
record WatchedRows(Watch watch, Dataset dataset, Snapshot measured, NavigableMap<Long, UsedModel> models) {
    Sensor sensor(String channel) {
        return Sensor.of(
                channel,
                dataset,
                Objects.requireNonNull(models.lastEntry()).getValue().units());
    }

    UsedModel modelAt(long time) {
        return Objects.requireNonNull(models.floorEntry(time)).getValue();
    }

    List<String> outputs() {
        return models.values().stream()
                .flatMap(model -> model.outputs().stream())
                .distinct()
                .toList();
    }

    /** Reads stored summaries, so the work follows the points and not the rows. */
    Chart chart(List<String> columns, Interval time, int points) {
        Window window = new Window(Micros.instant(time.from()), Micros.instant(time.to()), null, null);
        return Chart.of(watch.scores(), stored(columns), window, points).withChannels(columns);
    }

    /** Hands over the scores of some rows a block at a time, with the number of each block's first row. */
    void scan(List<String> columns, long fromRow, long toRow, ObjLongConsumer<RowBlock> reader) {
        List<String> stored = stored(columns);
        long row = fromRow;
        for (RowBlock block : watch.scores().stream(fromRow, toRow, stored)) {
            reader.accept(ModelChannels.select(block, stored, columns), row);
            row += block.rows();
        }
    }

    private List<String> stored(List<String> columns) {
        return columns.stream().filter(watch.scores().channels()::contains).toList();
    }
}
