package org.isotherm.server.monitor;

import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import org.isotherm.core.model.Model;
import org.isotherm.core.monitoring.InputHold;
import org.isotherm.formats.Channel;
import org.isotherm.server.access.Caller;
import org.isotherm.server.access.Scope;
import org.isotherm.server.audit.AuditLog;
import org.isotherm.server.dataset.DataSelection;
import org.isotherm.server.dataset.Dataset;
import org.isotherm.server.dataset.DatasetDraft;
import org.isotherm.server.dataset.Datasets;
import org.isotherm.server.dataset.SelectedRows;
import org.isotherm.server.job.Job;
import org.isotherm.server.model.Fits;
import org.isotherm.server.model.Models;
import org.isotherm.server.model.ReferencePeriods;
import org.isotherm.server.model.Source;
import org.isotherm.server.model.StoredModel;
import org.isotherm.server.series.Window;
import org.isotherm.server.web.ApiException;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;

/**
 * Fits the next version of a monitor's model on its observations, and on the model's own reference rows if asked. A fit
 * reads one dataset. So rows of several, or rows whose confounders the monitor holds, are first copied into a new one,
 * which stays as the dataset of the model's provenance.
 */
@Component
class Refits {
    private final Datasets datasets;
    private final Models models;
    private final ReferencePeriods references;
    private final Fits fits;
    private final TransactionTemplate transaction;
    private final AuditLog audit;

    /**
     * The healthy period of a monitor's observations.
     *
     * @param keepReference whether the model's present reference rows are fitted too
     * @param candidate whether the new version waits until it is published
     */
    record RefitRequest(
            @Nullable Instant from,
            @Nullable Instant to,
            @Nullable Long fromRow,
            @Nullable Long toRow,
            @Nullable List<@Nullable Window> exclude,
            @Nullable Boolean keepReference,
            @Nullable Boolean candidate) {

        DataSelection of(String dataset) {
            return new DataSelection(dataset, from, to, fromRow, toRow, exclude);
        }
    }

    Refits(
            Datasets datasets,
            Models models,
            ReferencePeriods references,
            Fits fits,
            TransactionTemplate transaction,
            AuditLog audit) {
        this.datasets = datasets;
        this.models = models;
        this.references = references;
        this.fits = fits;
        this.transaction = transaction;
        this.audit = audit;
    }

    Job submit(Monitor monitor, RefitRequest request, Caller caller) {
        Scope scope = Scope.only(monitor.structure());
        StoredModel model = models.resolve(scope, monitor.modelInUse().id());
        boolean keep = Boolean.TRUE.equals(request.keepReference());
        boolean candidate = Boolean.TRUE.equals(request.candidate());
        SelectedRows period = datasets.select(scope, request.of(monitor.dataset()));
        List<SelectedRows> selections = new ArrayList<>(keep ? references.today(model) : List.of());
        selections.add(period);
        if (keep) {
            selections.forEach(rows -> requireAlike(rows, model));
        }
        BiFunction<DataSelection, List<Source>, Job> fit = (data, sources) -> keep || candidate
                ? fits.refit(model, data, new Fits.Refit(sources, keep, candidate), caller)
                : fits.refit(model, data, caller);

        boolean elsewhere =
                selections.stream().anyMatch(rows -> !rows.dataset().id().equals(monitor.dataset()));
        boolean held = monitor.holdConfounder() != null && lacksInputs(period.dataset(), model.model());
        if (!elsewhere && !held) {
            return fit.apply(
                    keep ? Periods.of(selections).in(monitor.dataset()) : request.of(monitor.dataset()), List.of());
        }
        String name = "Refit of " + model.ref() + (elsewhere ? ", all periods" : ", confounders held");
        boolean simulated = selections.stream().anyMatch(rows -> rows.dataset().simulated());
        try (DatasetDraft draft = datasets.draft(name, monitor.structure(), caller.name(), simulated)) {
            Periods all = Periods.of(selections);
            InputHold hold = new InputHold(model.model(), held ? monitor.holdConfounder() : null, Map.of());
            draft.start(channelsOf(model, period.dataset()), true);
            List<Source> sources = copy(scope, selections, all, model.model(), hold, draft);
            return Objects.requireNonNull(transaction.execute(status -> {
                String copy = draft.publish().id();
                audit.record(caller, "dataset.create", copy, name + ", from monitor " + monitor.id());
                return fit.apply(keep ? all.in(copy) : request.of(copy), sources);
            }));
        }
    }

    private List<Source> copy(
            Scope scope, List<SelectedRows> selections, Periods all, Model model, InputHold hold, DatasetDraft draft) {
        Map<String, List<SelectedRows>> byDataset = new LinkedHashMap<>();
        selections.forEach(rows -> byDataset
                .computeIfAbsent(rows.dataset().id(), id -> new ArrayList<>())
                .add(rows));
        List<ReferenceMerge.Part> parts = new ArrayList<>();
        List<Source> sources = new ArrayList<>();
        byDataset.forEach((dataset, own) -> {
            Periods chosen = Periods.of(own);
            DataSelection data = chosen.in(dataset);
            SelectedRows rows = datasets.select(scope, data);
            parts.add(new ReferenceMerge.Part(rows.snapshot(), chosen));
            sources.add(Source.of(model, rows, data));
        });
        ReferenceMerge.run(
                parts,
                all,
                model.channels(),
                block -> draft.accept(hold.fill(block).block()));
        return sources;
    }

    private static List<Channel> channelsOf(StoredModel model, Dataset observations) {
        return model.model().channels().stream()
                .map(observations::channel)
                .map(channel -> channel.unit() == null
                        ? new Channel(channel.name(), model.units().get(channel.name()))
                        : channel)
                .toList();
    }

    /** Where temperatures come at other times than the outputs, no stored row has both. */
    private static boolean lacksInputs(Dataset observations, Model model) {
        List<String> inputs = model.channels()
                .subList(model.outputs().size(), model.channels().size());
        return observations.channels().stream()
                .anyMatch(channel -> inputs.contains(channel.name()) && channel.missing() > 0);
    }

    private static void requireAlike(SelectedRows rows, StoredModel model) {
        List<String> absent = new ArrayList<>(model.model().channels());
        absent.removeAll(rows.snapshot().channels());
        if (!absent.isEmpty()) {
            throw ApiException.unusable("Dataset '%s' has no channel %s, which %s reads."
                    .formatted(rows.dataset().name(), String.join(", ", absent), model.ref()));
        }
        model.requireUnits(rows.dataset());
    }
}
