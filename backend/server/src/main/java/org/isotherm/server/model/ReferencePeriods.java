package org.isotherm.server.model;

import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.isotherm.core.report.Reference;
import org.isotherm.core.rows.RowRanges;
import org.isotherm.server.access.Scope;
import org.isotherm.server.dataset.DataSelection;
import org.isotherm.server.dataset.Datasets;
import org.isotherm.server.dataset.SelectedRows;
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
        provenanceHere(model).requireSameCorrections(model, rows);
        return rows;
    }

    private SelectedRows byNumber(StoredModel model) {
        Provenance provenance = provenanceHere(model);
        SelectedRows all = datasets.select(
                homeOf(model), DataSelection.all(provenance.dataset().id()));
        RowRanges ranges = new RowRanges(provenance.rows());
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
        DataSelection data = provenanceHere(model).data();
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
                        data.dataset(),
                        reference.start(),
                        reference.end().plusNanos(1000),
                        null,
                        null,
                        data.exclude())));
    }

    /** Whether some of these rows are reference rows, or the originals of such. */
    public boolean overlap(StoredModel model, SelectedRows rows) {
        String dataset = rows.dataset().id();
        Provenance provenance = model.provenance();
        Stream<RowRanges.Range> reference = provenance != null
                        && provenance.dataset().id().equals(dataset)
                ? provenance.rows().stream()
                : sourcesOf(model).stream()
                        .filter(source -> source.dataset().id().equals(dataset))
                        .flatMap(source -> datasets.select(homeOf(model), source.data()).ranges().ranges().stream());
        return reference.anyMatch(
                range -> rows.ranges().within(range.from(), range.to()).count() > 0);
    }

    /** An imported file can name any dataset as its provenance, and must not open another structure's by that. */
    private Scope homeOf(StoredModel model) {
        return Scope.only(models.record(Scope.ALL, model.id()).structure());
    }

    private List<Source> sourcesOf(StoredModel model) {
        return models.record(Scope.ALL, model.id()).origin().sources();
    }

    private Provenance provenanceHere(StoredModel model) {
        Provenance provenance = model.provenance();
        if (provenance == null
                || datasets.find(homeOf(model), provenance.dataset().id()).isEmpty()) {
            throw ApiException.unusable("This needs the rows that " + model.ref()
                    + " was fitted on, and their dataset is not on this server. Upload them, and fit again.");
        }
        return provenance;
    }
}
