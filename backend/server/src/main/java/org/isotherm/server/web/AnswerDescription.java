package org.isotherm.server.web;

import io.swagger.v3.oas.models.OpenAPI;
import io.swagger.v3.oas.models.Operation;
import io.swagger.v3.oas.models.media.BinarySchema;
import io.swagger.v3.oas.models.media.Content;
import io.swagger.v3.oas.models.media.IntegerSchema;
import io.swagger.v3.oas.models.media.JsonSchema;
import io.swagger.v3.oas.models.media.MediaType;
import io.swagger.v3.oas.models.media.ObjectSchema;
import io.swagger.v3.oas.models.media.Schema;
import io.swagger.v3.oas.models.media.StringSchema;
import io.swagger.v3.oas.models.responses.ApiResponse;
import java.util.List;
import org.springdoc.core.customizers.GlobalOpenApiCustomizer;
import org.springframework.stereotype.Component;

/** Adds to the OpenAPI document the answers that no handler's signature shows: problems, and streamed files. */
@Component
class AnswerDescription implements GlobalOpenApiCustomizer {
    @Override
    public void customise(OpenAPI document) {
        document.getPaths().values().forEach(path -> path.readOperations().forEach(AnswerDescription::complete));
        var body = new MediaType().schema(new JsonSchema().$ref("ApiProblem"));
        document.getComponents()
                .addSchemas("ApiProblem", problem())
                .addResponses(
                        "Problem",
                        new ApiResponse()
                                .description("An RFC 9457 problem")
                                .content(new Content().addMediaType("application/problem+json", body)));
    }

    private static void complete(Operation operation) {
        operation.getResponses().addApiResponse("default", new ApiResponse().$ref("Problem"));
        ApiResponse success = operation.getResponses().get("200");
        if (success != null && String.valueOf(operation.getSummary()).matches(".*(?:Accept: text/csv|as CSV).*")) {
            Content content = success.getContent() == null ? new Content() : success.getContent();
            success.content(content.addMediaType("text/csv", new MediaType()));
        }
        if (success != null && success.getContent() != null) {
            success.getContent().forEach((type, body) -> {
                if (!type.endsWith("json")) {
                    body.setSchema(type.startsWith("text/") ? new StringSchema() : new BinarySchema());
                }
            });
        }
    }

    private static Schema<?> problem() {
        return new ObjectSchema()
                .addProperty("status", new IntegerSchema())
                .addProperty("title", new StringSchema())
                .addProperty("detail", new StringSchema().description("Names the cause"))
                .addProperty("instance", new StringSchema())
                .required(List.of("status", "title", "detail"));
    }
}
