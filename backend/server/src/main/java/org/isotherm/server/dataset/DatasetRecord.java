package org.isotherm.server.dataset;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.isotherm.core.rows.Micros;
import org.isotherm.core.rows.RowSource.Extent;
import org.isotherm.formats.Channel;
import org.isotherm.formats.ReadWarning;
import org.isotherm.server.dataset.Dataset.DatasetChannel;
import org.isotherm.server.dataset.Dataset.SourceFile;
import org.isotherm.server.series.ColumnStatistics;
import org.isotherm.server.series.Correction;
import org.isotherm.server.series.SeriesEditor;
import org.isotherm.server.series.Snapshot;
import org.isotherm.server.web.Ids;
import org.isotherm.server.web.StoredJson;
import org.isotherm.server.web.Times;
import org.jspecify.annotations.Nullable;

/**
 * The stored description of a dataset. It repeats the size and statistics of its series, so lists read no chunks,
 * and the corrections in force, so a read needs no further query.
 */
@Entity
@Table(name = "dataset")
class DatasetRecord {
    @Id
    private String id;

    private String name;
    private @Nullable String structure;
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
    private @Nullable String corrections;
    private @Nullable Instant correctedAt;

    DatasetRecord() {}

    DatasetRecord(String name, @Nullable String structure, String createdBy, boolean simulated, Snapshot rows) {
        this.id = Ids.next();
        this.name = name;
        this.structure = structure;
        this.seriesId = rows.id();
        this.timed = rows.timed();
        this.simulated = simulated;
        this.createdBy = createdBy;
        this.createdAt = Times.now();
    }

    UUID series() {
        return seriesId;
    }

    @Nullable
    String structure() {
        return structure;
    }

    void rename(String newName) {
        name = newName;
    }

    void setOrigin(@Nullable SourceFile file, List<ReadWarning> found) {
        source = file == null ? null : StoredJson.write(file);
        warnings = StoredJson.write(found);
    }

    /** Removes the warnings that have one of these codes, and returns them. */
    List<ReadWarning> dismiss(List<String> codes) {
        List<ReadWarning> all = List.of(StoredJson.read(warnings, ReadWarning[].class));
        warnings = StoredJson.write(
                all.stream().filter(one -> !codes.contains(one.code())).toList());
        return all.stream().filter(one -> codes.contains(one.code())).toList();
    }

    /** The corrections in force, in their order. */
    List<Correction> corrections() {
        return corrections == null ? List.of() : List.of(StoredJson.read(corrections, Correction[].class));
    }

    /** Takes over other corrections, which differ from the present ones in one channel. */
    void correct(Snapshot sent, List<Correction> inForce, String channel) {
        corrections = inForce.isEmpty() ? null : StoredJson.write(inForce);
        correctedAt = Times.now();
        ColumnStatistics values = sent.corrected(inForce).statistics(channel);
        change(channel, before -> before.with(values, rowCount));
    }

    /** Replaces the description of one channel. */
    void change(String channel, UnaryOperator<DatasetChannel> change) {
        channels = StoredJson.write(storedChannels().stream()
                .map(stored -> stored.name().equals(channel) ? change.apply(stored) : stored)
                .toList());
    }

    /** Takes over the state of the series. */
    void describe(Snapshot rows, List<Channel> given) {
        describe(rows, rows.statistics(), given);
    }

    /**
     * The same after a merge that only added values. So nothing is read, however long the series is, but the
     * summaries of a channel that has a correction at the times that changed.
     */
    void describeMerged(SeriesEditor editor, List<Channel> given, LongSummaryStatistics changedTimes) {
        Map<String, ColumnStatistics> before = new HashMap<>();
        for (DatasetChannel channel : storedChannels()) {
            if (channel.min() != null && channel.max() != null && channel.mean() != null) {
                before.put(
                        channel.name(),
                        new ColumnStatistics(
                                rowCount - channel.missing(), channel.min(), channel.max(), channel.mean()));
            }
        }
        Snapshot rows = editor.snapshot().corrected(corrections());
        Set<String> corrected = rows.corrections().stream()
                .filter(correction -> correction.overlaps(changedTimes.getMin(), changedTimes.getMax()))
                .map(Correction::channel)
                .collect(Collectors.toSet());
        List<ColumnStatistics> statistics = rows.channels().stream()
                .map(name -> corrected.contains(name)
                        ? rows.statistics(name)
                        : before.getOrDefault(name, ColumnStatistics.EMPTY).plus(editor.gained(name)))
                .toList();
        describe(rows, statistics, given);
    }

    /** A channel that has a unit keeps it. */
    private void describe(Snapshot rows, List<ColumnStatistics> statistics, List<Channel> given) {
        Map<String, DatasetChannel> known = new HashMap<>();
        storedChannels().forEach(channel -> known.put(channel.name(), channel));
        Map<String, @Nullable String> units = new HashMap<>();
        known.forEach((channel, stored) -> units.put(channel, stored.unit()));
        given.forEach(channel -> units.putIfAbsent(channel.name(), channel.unit()));
        List<DatasetChannel> described = new ArrayList<>();
        for (ColumnStatistics values : statistics) {
            String channel = rows.channels().get(described.size());
            DatasetChannel before = known.getOrDefault(channel, DatasetChannel.named(channel));
            described.add(before.describedAs(before.label(), units.get(channel), before.location())
                    .with(values, rows.rows()));
        }
        channels = StoredJson.write(described);
        rowCount = rows.rows();
        checksum = rows.checksum();
        List<Extent> blocks = rows.blocks();
        boolean dated = timed && !blocks.isEmpty();
        firstTime = dated ? blocks.get(0).firstTime() : null;
        lastTime = dated ? blocks.get(blocks.size() - 1).lastTime() : null;
    }

    Dataset view() {
        return view(null);
    }

    Dataset view(Dataset.@Nullable DatedPeriod dated) {
        return new Dataset(
                id,
                name,
                structure,
                rowCount,
                timed,
                firstTime == null ? null : Micros.instant(firstTime),
                lastTime == null ? null : Micros.instant(lastTime),
                dated,
                storedChannels(),
                List.of(StoredJson.read(warnings, ReadWarning[].class)),
                simulated,
                checksum,
                corrections().size(),
                correctedAt,
                source == null ? null : StoredJson.read(source, SourceFile.class),
                createdBy,
                createdAt);
    }

    private List<DatasetChannel> storedChannels() {
        return List.of(StoredJson.read(channels, DatasetChannel[].class));
    }
}
