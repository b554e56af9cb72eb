package org.isotherm.server.dataset;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.isotherm.core.rows.Micros;
import org.isotherm.core.rows.RowSource.Extent;
import org.isotherm.formats.Channel;
import org.isotherm.formats.ReadWarning;
import org.isotherm.server.dataset.Dataset.DatasetChannel;
import org.isotherm.server.dataset.Dataset.SourceFile;
import org.isotherm.server.series.ColumnStatistics;
import org.isotherm.server.series.SeriesEditor;
import org.isotherm.server.series.Snapshot;
import org.isotherm.server.web.Ids;
import org.isotherm.server.web.StoredJson;
import org.isotherm.server.web.Times;
import org.jspecify.annotations.Nullable;

/** The stored description of a dataset. It repeats the size and statistics of its series, so lists read no chunks. */
@Entity
@Table(name = "dataset")
class DatasetRecord {
    @Id
    private String id;

    private String name;
    private UUID seriesId;
    private boolean timed;
    private boolean simulated;
    private String createdBy;
    private Instant createdAt;
    private long rowCount;
    private @Nullable Long firstTime;
    private @Nullable Long lastTime;
    private String checksum = "";
    private @Nullable String source;
    private String channels = "[]";
    private String warnings = "[]";

    DatasetRecord() {}

    DatasetRecord(String name, String createdBy, boolean simulated, Snapshot rows) {
        this.id = Ids.next();
        this.name = name;
        this.seriesId = rows.id();
        this.timed = rows.timed();
        this.simulated = simulated;
        this.createdBy = createdBy;
        this.createdAt = Times.now();
    }

    UUID series() {
        return seriesId;
    }

    void rename(String newName) {
        name = newName;
    }

    void setOrigin(@Nullable SourceFile file, List<ReadWarning> found) {
        source = file == null ? null : StoredJson.write(file);
        warnings = StoredJson.write(found);
    }

    /** Takes over the state of the series. */
    void describe(Snapshot rows, List<Channel> given) {
        describe(rows, rows.statistics(), given);
    }

    /** The same after a merge, which only ever adds values. So nothing is read, however long the series is. */
    void describeMerged(SeriesEditor editor, List<Channel> given) {
        Map<String, ColumnStatistics> before = new HashMap<>();
        for (DatasetChannel channel : storedChannels()) {
            if (channel.min() != null && channel.max() != null && channel.mean() != null) {
                before.put(
                        channel.name(),
                        new ColumnStatistics(
                                rowCount - channel.missing(), channel.min(), channel.max(), channel.mean()));
            }
        }
        Snapshot rows = editor.snapshot();
        List<ColumnStatistics> statistics = rows.channels().stream()
                .map(name -> before.getOrDefault(name, ColumnStatistics.EMPTY).plus(editor.gained(name)))
                .toList();
        describe(rows, statistics, given);
    }

    /** A channel keeps the first unit that it was given. */
    private void describe(Snapshot rows, List<ColumnStatistics> statistics, List<Channel> given) {
        Map<String, @Nullable String> units = new HashMap<>();
        storedChannels().forEach(channel -> units.put(channel.name(), channel.unit()));
        given.forEach(channel -> units.putIfAbsent(channel.name(), channel.unit()));
        List<DatasetChannel> described = new ArrayList<>();
        for (ColumnStatistics values : statistics) {
            String channel = rows.channels().get(described.size());
            long missing = rows.rows() - values.count();
            described.add(
                    values.count() == 0
                            ? new DatasetChannel(channel, units.get(channel), missing, null, null, null)
                            : new DatasetChannel(
                                    channel, units.get(channel), missing, values.min(), values.max(), values.mean()));
        }
        channels = StoredJson.write(described);
        rowCount = rows.rows();
        checksum = rows.checksum();
        List<Extent> blocks = rows.blocks();
        if (timed && !blocks.isEmpty()) {
            firstTime = blocks.get(0).firstTime();
            lastTime = blocks.get(blocks.size() - 1).lastTime();
        }
    }

    Dataset view() {
        return new Dataset(
                id,
                name,
                rowCount,
                timed,
                firstTime == null ? null : Micros.instant(firstTime),
                lastTime == null ? null : Micros.instant(lastTime),
                storedChannels(),
                List.of(StoredJson.read(warnings, ReadWarning[].class)),
                simulated,
                checksum,
                source == null ? null : StoredJson.read(source, SourceFile.class),
                createdBy,
                createdAt);
    }

    private List<DatasetChannel> storedChannels() {
        return List.of(StoredJson.read(channels, DatasetChannel[].class));
    }
}
