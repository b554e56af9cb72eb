package org.isotherm.server.scoring;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.function.Supplier;
import org.isotherm.core.report.Warning;
import org.isotherm.formats.ReadOptions;
import org.isotherm.formats.export.CsvWriter;
import org.isotherm.server.access.Caller;
import org.isotherm.server.access.Permission;
import org.isotherm.server.access.Requires;
import org.isotherm.server.intake.Body;
import org.isotherm.server.intake.IncomingRows;
import org.isotherm.server.intake.RowBatch;
import org.isotherm.server.intake.RowBodies;
import org.isotherm.server.intake.RowsBody;
import org.isotherm.server.model.Models;
import org.isotherm.server.model.StoredModel;
import org.isotherm.server.structure.StructureChoice;
import org.isotherm.server.web.Downloads;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.json.JsonMapper;

/** Scores the rows in a request, and stores nothing. */
@RestController
@Tag(name = "Scoring")
class ScoreController {
    private final Models models;
    private final RowBodies bodies;
    private final JsonMapper json;

    ScoreController(Models models, RowBodies bodies, JsonMapper json) {
        this.models = models;
        this.bodies = bodies;
        this.json = json;
    }

    record Scored(
            String model,
            List<Warning> warnings,

            @Schema(implementation = RowScore[].class) Iterable<RowScore> results) {}

    @PostMapping("/api/v1/models/{ref}/score")
    @Requires(Permission.READ)
    @Operation(summary = "Score rows or a file, in the order given")
    @RowsBody
    @ApiResponse(
            responseCode = "200",
            description = "A score for each row",
            content = {
                @Content(mediaType = "application/json", schema = @Schema(implementation = Scored.class)),
                @Content(mediaType = "text/csv")
            })
    void scoreRows(
            @PathVariable String ref,
            @ParameterObject ReadOptions options,
            HttpServletRequest request,
            HttpServletResponse response,
            StructureChoice choice,
            Caller caller)
            throws IOException {
        Supplier<StoredModel> found = models.resolveLater(choice.within(caller.scope()), ref);
        try (IncomingRows rows = bodies.receive(Body.of(request, caller), options)) {
            RowBatch batch = rows.asGiven();
            StoredModel model = found.get();
            SentScores scores = new SentScores(model, batch);
            if (Downloads.wantsCsv(request)) {
                new ScoreCsv(scores.columns()).write(new CsvWriter(Downloads.csv(response, "scores")), scores);
            } else {
                response.setContentType(MediaType.APPLICATION_JSON_VALUE);
                json.writeValue(response.getOutputStream(), new Scored(model.id(), scores.warnings(), scores));
            }
        }
    }
}
