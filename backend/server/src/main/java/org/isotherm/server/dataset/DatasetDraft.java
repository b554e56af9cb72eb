package org.isotherm.server.dataset;

import java.util.ArrayList;
import java.util.List;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.formats.Channel;
import org.isotherm.formats.ReadWarning;
import org.isotherm.formats.RowSink;
import org.isotherm.server.dataset.Dataset.SourceFile;
import org.isotherm.server.series.SeriesStore;
import org.isotherm.server.series.SeriesWriter;
import org.isotherm.server.series.Snapshot;
import org.jspecify.annotations.Nullable;

/**
 * A dataset in the making: {@link #start}, blocks in time order, then {@link #publish()}. Until then nobody sees it,
 * and closing it leaves nothing behind.
 */
public final class DatasetDraft implements RowSink, AutoCloseable {
    private final String name;
    private final @Nullable String structure;
    private final String createdBy;
    private final boolean simulated;
    private final SeriesStore store;
    private final DatasetRepository records;
    private final List<ReadWarning> warnings = new ArrayList<>();
    private List<Channel> channels = List.of();
    private @Nullable SeriesWriter writer;
    private @Nullable SourceFile source;

    DatasetDraft(
            String name,
            @Nullable String structure,
            String createdBy,
            boolean simulated,
            SeriesStore store,
            DatasetRepository records) {
        this.name = Names.ofDataset(name);
        this.structure = structure;
        this.createdBy = createdBy;
        this.simulated = simulated;
        this.store = store;
        this.records = records;
    }

    @Override
    public void start(List<Channel> newChannels, boolean timed) {
        close();
        channels = List.copyOf(newChannels);
        writer = store.write(Names.ofChannels(channels), timed);
    }

    @Override
    public void accept(RowBlock block) {
        started().add(block);
    }

    /** Adds something that whoever uses the dataset should know. */
    public void warn(ReadWarning warning) {
        warnings.add(warning);
    }

    /** Makes the dataset appear when the caller's transaction commits. */
    public Dataset publish() {
        Snapshot rows = store.snapshot(started().publish());
        DatasetRecord record = new DatasetRecord(name, structure, createdBy, simulated, rows);
        record.describe(rows, channels);
        record.setOrigin(source, warnings);
        return records.saveAndFlush(record).view();
    }

    @Override
    public void close() {
        if (writer != null) {
            writer.close();
            writer = null;
        }
    }

    void setSource(SourceFile file) {
        source = file;
    }

    private SeriesWriter started() {
        if (writer == null) {
            throw new IllegalStateException("The draft has no channels yet.");
        }
        return writer;
    }
}
