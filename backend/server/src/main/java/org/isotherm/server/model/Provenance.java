package org.isotherm.server.model;

import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import org.isotherm.core.model.Model;
import org.isotherm.core.rows.RowRanges;
import org.isotherm.server.dataset.DataSelection;
import org.isotherm.server.dataset.SelectedRows;
import org.isotherm.server.series.Correction;
import org.isotherm.server.series.Snapshot;
import org.isotherm.server.web.ApiException;
import org.jspecify.annotations.Nullable;

/**
 * Who fitted a model, when, and from what. It travels with an exported model.
 *
 * @param software the version of Isotherm
 * @param data the reference period as it was asked for
 * @param rows the rows of the dataset that this came to
 * @param corrections those in force at the time that bore on these rows
 */
public record Provenance(
        String createdBy,
        Instant createdAt,
        String software,
        SourceDataset dataset,
        DataSelection data,
        List<RowRanges.Range> rows,
        List<Correction> corrections) {

    /** A model from before there were corrections has no such list. */
    public Provenance(
            String createdBy,
            Instant createdAt,
            String software,
            SourceDataset dataset,
            DataSelection data,
            List<RowRanges.Range> rows,
            @Nullable List<Correction> corrections) {
        this.createdBy = createdBy;
        this.createdAt = createdAt;
        this.software = software;
        this.dataset = dataset;
        this.data = data;
        this.rows = rows;
        this.corrections = corrections == null ? List.of() : List.copyOf(corrections);
    }

    /** The dataset as it was at the time of the fit. */
    public record SourceDataset(String id, String name, long rows, String checksum, boolean simulated) {}

    /** The corrections of a model's channels, from where its lags begin to remember up to the last reference row. */
    static List<Correction> correctionsSeen(Model model, Snapshot snapshot, RowRanges reference) {
        List<RowRanges.Range> ranges = reference.within(0, snapshot.rows()).ranges();
        if (snapshot.corrections().isEmpty() || ranges.isEmpty()) {
            return List.of();
        }
        long first = snapshot.time(ranges.get(0).from()) - model.settings().warmUpMicros();
        long last = snapshot.time(ranges.get(ranges.size() - 1).to() - 1);
        return snapshot.corrections().stream()
                .filter(correction ->
                        model.channels().contains(correction.channel()) && correction.overlaps(first, last))
                .toList();
    }

    /** Refuses, with a 422, a dataset in which the reference rows are not corrected as they were for the fit. */
    public void requireSameCorrections(StoredModel model, SelectedRows now) {
        List<Correction> present = correctionsSeen(model.model(), now.snapshot(), new RowRanges(rows));
        if (!effects(present).equals(effects(corrections))) {
            throw ApiException.unusable("This needs the rows that " + model.ref() + " was fitted on, but in dataset '"
                    + now.dataset().name() + "' they now have other corrections than its provenance names."
                    + " Fit it again, or restore those.");
        }
    }

    /** Neither the ids matter, nor the order between channels. */
    private static List<Correction> effects(List<Correction> corrections) {
        return corrections.stream()
                .map(one -> new Correction("", one.channel(), one.action(), one.from(), one.to(), one.value()))
                .sorted(Comparator.comparing(Correction::channel))
                .toList();
    }
}
