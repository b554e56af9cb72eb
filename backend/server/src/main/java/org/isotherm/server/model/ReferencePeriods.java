package org.isotherm.server.model;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.isotherm.core.report.Reference;
import org.isotherm.core.rows.RowRanges;
import org.isotherm.server.access.Scope;
import org.isotherm.server.dataset.DataSelection;
import org.isotherm.server.dataset.Datasets;
import org.isotherm.server.dataset.SelectedRows;
import org.isotherm.server.series.Snapshot;
import org.isotherm.server.series.Window;
import org.isotherm.server.web.ApiException;
import org.isotherm.server.web.Times;
import org.springframework.stereotype.Component;

/** Finds the rows that a model was fitted on again, in the model's own structure alone. Every obstacle is a 422. */
@Component
public class ReferencePeriods {
    private final Datasets datasets;
    private final Models models;

    ReferencePeriods(Datasets datasets, Models models) {
        this.datasets = datasets;
        this.models = models;
    }

    /** The very rows and values, whatever has been appended to their dataset since. */
    public SelectedRows rows(StoredModel model) {
        SelectedRows rows = byNumber(model);
        provenanceOf(model).requireSameCorrections(model, rows);
        return rows;
    }

    private SelectedRows byNumber(StoredModel model) {
        SelectedRows all = datasets.select(homeOf(model), DataSelection.all(datasetOf(model)));
        RowRanges ranges = new RowRanges(provenanceOf(model).rows());
        Instant end = model.model().description().reference().end();
        long endRow = ranges.ranges().isEmpty()
                ? 0
                : ranges.ranges().get(ranges.ranges().size() - 1).to();
        if (endRow == 0
                || endRow > all.snapshot().rows()
                || (end != null && all.snapshot().firstRowAtOrAfter(Times.micros(end)) >= endRow)) {
            throw ApiException.unusable(
                    "Rows have been inserted into dataset '" + all.dataset().name()
                            + "' before the end of the reference period of " + model.ref() + ". Fit it again.");
        }
        return new SelectedRows(all.dataset(), all.snapshot(), ranges);
    }

    /**
     * The rows that its periods hold today, late ones included. Where it was fitted on a copy they are read from the
     * originals, with their present corrections, as long as those all exist.
     */
    public List<SelectedRows> today(StoredModel model) {
        List<Source> sources = sourcesOf(model);
        if (!sources.isEmpty()
                && sources.stream()
                        .allMatch(source -> datasets.find(
                                        homeOf(model), source.dataset().id())
                                .isPresent())) {
            return sources.stream()
                    .map(source -> datasets.select(homeOf(model), source.data()))
                    .toList();
        }
        String dataset = datasetOf(model);
        DataSelection data = provenanceOf(model).data();
        Reference reference = model.model().description().reference();
        if (reference.end() == null) {
            throw ApiException.unusable("The reference rows of " + model.ref()
                    + " have no times, so they cannot be put in order with later ones.");
        }
        Stream<Window> bounds = Stream.concat(
                Stream.of(new Window(null, null, data.fromRow(), data.toRow())),
                data.exclude() == null ? Stream.empty() : data.exclude().stream());
        if (bounds.anyMatch(bound -> bound != null && (bound.fromRow() != null || bound.toRow() != null))) {
            return List.of(byNumber(model));
        }
        return List.of(datasets.select(
                homeOf(model),
                new DataSelection(
                        dataset, reference.start(), reference.end().plusNanos(1000), null, null, data.exclude())));
    }

    /** Whether some of these rows are reference rows, or the originals of such. */
    public boolean overlap(StoredModel model, SelectedRows rows) {
        String dataset = rows.dataset().id();
        Provenance provenance = model.provenance();
        Stream<RowRanges.Range> reference = provenance != null
                        && dataset.equals(findDataset(model).orElse(null))
                ? provenance.rows().stream()
                : sourcesOf(model).stream()
                        .filter(source -> source.dataset().id().equals(dataset))
                        .flatMap(source -> datasets.select(homeOf(model), source.data()).ranges().ranges().stream());
        return reference.anyMatch(
                range -> rows.ranges().within(range.from(), range.to()).count() > 0);
    }

    /** Refuses a dataset that lacks the model's channels, or does not have its reference rows in their places. */
    void requireHeldBy(StoredModel model, String dataset) {
        RowRanges ranges = new RowRanges(provenanceOf(model).rows());
        SelectedRows all = datasets.select(homeOf(model), DataSelection.all(dataset));
        Snapshot snapshot = all.snapshot();
        snapshot.requireChannels(model.model().channels());
        model.requireUnits(all.dataset());
        Reference reference = model.model().description().reference();
        boolean held = ranges.within(0, snapshot.rows()).count() == ranges.count()
                && Stream.of(reference.start(), reference.end())
                        .allMatch(time -> time == null || holds(snapshot, ranges, Times.micros(time)));
        if (!held) {
            throw ApiException.unusable("Dataset '" + all.dataset().name() + "' does not have the reference rows of "
                    + model.ref() + " in their places. It must begin with the same rows as the original.");
        }
    }

    private static boolean holds(Snapshot snapshot, RowRanges ranges, long time) {
        if (!snapshot.timed()) {
            return false;
        }
        long row = snapshot.firstRowAtOrAfter(time);
        return ranges.within(row, row + 1).count() == 1 && snapshot.time(row) == time;
    }

    /** An imported file can name any dataset as its provenance, and must not open another structure's by that. */
    private Scope homeOf(StoredModel model) {
        return Scope.only(models.record(Scope.ALL, model.id()).structure());
    }

    private List<Source> sourcesOf(StoredModel model) {
        return models.record(Scope.ALL, model.id()).origin().sources();
    }

    private Optional<String> findDataset(StoredModel model) {
        return models.referenceDataset(Scope.ALL, model.id());
    }

    private String datasetOf(StoredModel model) {
        Provenance provenance = provenanceOf(model);
        return findDataset(model)
                .orElseThrow(() -> ApiException.unusable("This needs the rows that " + model.ref()
                        + " was fitted on, and their dataset is not on this server. Upload '"
                        + provenance.dataset().name() + "', and choose it as the model's dataset."));
    }

    private static Provenance provenanceOf(StoredModel model) {
        return Optional.ofNullable(model.provenance())
                .orElseThrow(() -> ApiException.unusable("This needs the rows that " + model.ref()
                        + " was fitted on, and their dataset is not on this server. Upload them, and fit again."));
    }
}
