package org.isotherm.server.analysis;

import io.swagger.v3.oas.annotations.media.Schema;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.isotherm.core.analysis.Transform;
import org.isotherm.core.analysis.Transformer;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.formats.Channel;
import org.isotherm.server.access.Scope;
import org.isotherm.server.dataset.DataSelection;
import org.isotherm.server.dataset.DatasetDraft;
import org.isotherm.server.dataset.Datasets;
import org.isotherm.server.dataset.SelectedRows;
import org.isotherm.server.model.StoredModel;
import org.isotherm.server.web.ApiException;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Stores transformed rows as a new dataset, with the channels of the confounders and covariates beside them. */
@Component
class TransformJob extends AnalysisJob<TransformJob.TransformRequest> {

    private final Datasets datasets;

    TransformJob(Inputs inputs, Datasets datasets) {
        super("transform", TransformRequest.class, TransformedDataset.class, inputs);
        this.datasets = datasets;
    }

    @Schema(requiredProperties = {"model", "name"})
    record TransformRequest(
            @Nullable String model,
            @Nullable DataSelection data,
            @Nullable String name,
            @Nullable Transform transform) implements AnalysisRequest {}

    record TransformedDataset(String dataset) {}

    @Override
    Plan plan(TransformRequest request, Scope scope) {
        StoredModel stored = inputs.model(scope, request.model());
        Transformer transformer =
                Transformer.of(stored.model(), Objects.requireNonNullElse(request.transform(), Transform.SCORES));
        SelectedRows rows = inputs.rows(scope, stored, request.data());
        String name = Objects.requireNonNullElse(request.name(), "");
        // A draft checks its name, and holds nothing until it is started.
        datasets.draft(name, null, "", false).close();
        List<String> all = stored.model().channels();
        List<String> inputChannels = all.subList(stored.model().outputs().size(), all.size());
        if (!Collections.disjoint(inputChannels, transformer.columns())) {
            throw ApiException.unusable(
                    "A confounder or covariate has the name of one of the scores " + transformer.columns() + ".");
        }
        List<Channel> channels = Stream.concat(
                        transformer.columns().stream()
                                .map(column -> transformer.keepsUnits()
                                        ? rows.dataset().channel(column)
                                        : new Channel(column, null)),
                        inputChannels.stream().map(rows.dataset()::channel))
                .toList();
        return new Plan(name, context -> {
            DatasetDraft draft = context.own(datasets.draft(
                    name, scope.structure(), context.createdBy(), rows.dataset().simulated()));
            draft.start(channels, rows.snapshot().timed());
            transformer.apply(rows.snapshot(), rows.ranges(), context.progress(), (firstRow, original, values) -> {
                double[][] columns = original.columns().clone();
                System.arraycopy(values.columns(), 0, columns, 0, values.columns().length);
                draft.accept(new RowBlock(values.rows(), values.times(), columns));
            });
            return () -> new TransformedDataset(draft.publish().id());
        });
    }
}
