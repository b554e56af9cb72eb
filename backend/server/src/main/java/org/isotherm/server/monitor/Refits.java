package org.isotherm.server.monitor;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.isotherm.core.model.Model;
import org.isotherm.core.monitoring.InputHold;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.server.access.Caller;
import org.isotherm.server.audit.AuditLog;
import org.isotherm.server.dataset.DataSelection;
import org.isotherm.server.dataset.DatasetDraft;
import org.isotherm.server.dataset.Datasets;
import org.isotherm.server.dataset.SelectedRows;
import org.isotherm.server.job.Job;
import org.isotherm.server.model.Fits;
import org.isotherm.server.model.Models;
import org.isotherm.server.model.StoredModel;
import org.isotherm.server.series.Window;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;

/** Fits the next version of a monitor's model on its own observations. */
@Component
class Refits {
    private final Datasets datasets;
    private final Models models;
    private final Fits fits;
    private final TransactionTemplate transaction;
    private final AuditLog audit;

    /** The healthy period of a monitor's observations. */
    record RefitRequest(
            @Nullable Instant from,
            @Nullable Instant to,
            @Nullable Long fromRow,
            @Nullable Long toRow,
            @Nullable List<@Nullable Window> exclude) {

        DataSelection of(String dataset) {
            return new DataSelection(dataset, from, to, fromRow, toRow, exclude);
        }
    }

    Refits(Datasets datasets, Models models, Fits fits, TransactionTemplate transaction, AuditLog audit) {
        this.datasets = datasets;
        this.models = models;
        this.fits = fits;
        this.transaction = transaction;
        this.audit = audit;
    }

    /**
     * Queues the fit. Where temperatures come at other times than the outputs, no stored row has both. So with a hold it
     * reads a copy of the rows as the monitor saw them, which stays as the dataset of the model's provenance.
     */
    Job submit(Monitor monitor, RefitRequest period, Caller caller) {
        StoredModel model = models.resolve(monitor.modelInUse().id());
        SelectedRows rows = datasets.select(period.of(monitor.dataset()));
        List<String> channels = model.model().channels();
        List<String> inputs = channels.subList(model.model().outputs().size(), channels.size());
        boolean complete = rows.dataset().channels().stream()
                .noneMatch(channel -> inputs.contains(channel.name()) && channel.missing() > 0);
        if (monitor.holdConfounder() == null || complete) {
            return fits.refit(model, period.of(monitor.dataset()), caller);
        }
        String name = "Refit of " + model.ref() + ", confounders held";
        try (DatasetDraft draft =
                datasets.draft(name, caller.name(), rows.dataset().simulated())) {
            copyHolding(rows, model.model(), new InputHold(model.model(), monitor.holdConfounder(), Map.of()), draft);
            return Objects.requireNonNull(transaction.execute(status -> {
                String copy = draft.publish().id();
                audit.record(caller, "dataset.create", copy, name + ", from monitor " + monitor.id());
                return fits.refit(model, period.of(copy), caller);
            }));
        }
    }

    private static void copyHolding(SelectedRows rows, Model model, InputHold hold, DatasetDraft copy) {
        List<String> channels = model.channels();
        copy.start(channels.stream().map(rows.dataset()::channel).toList(), true);
        for (RowBlock block : rows.snapshot().stream(0, rows.snapshot().rows(), channels)) {
            copy.accept(hold.fill(block).block());
        }
    }
}
