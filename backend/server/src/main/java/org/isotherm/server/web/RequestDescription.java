package org.isotherm.server.web;

import io.swagger.v3.oas.models.Operation;
import io.swagger.v3.oas.models.media.JsonSchema;
import io.swagger.v3.oas.models.parameters.RequestBody;
import java.util.List;
import org.springdoc.core.customizers.GlobalOperationCustomizer;
import org.springframework.http.MediaType;
import org.springframework.stereotype.Component;
import org.springframework.web.method.HandlerMethod;

/** Adds to the OpenAPI document what a route's body must have, where its handler's signature does not show it. */
@Component
class RequestDescription implements GlobalOperationCustomizer {
    @Override
    public Operation customize(Operation operation, HandlerMethod handler) {
        RequestBody body = operation.getRequestBody();
        if (body == null) {
            return operation;
        }
        if (body.getContent().containsKey(MediaType.APPLICATION_OCTET_STREAM_VALUE)) {
            body.setRequired(true);
        }
        Needs needs = handler.getMethodAnnotation(Needs.class);
        if (needs != null) {
            body.getContent()
                    .values()
                    .forEach(content -> content.setSchema(
                            new JsonSchema().$ref(content.getSchema().get$ref()).required(List.of(needs.value()))));
        }
        return operation;
    }
}
