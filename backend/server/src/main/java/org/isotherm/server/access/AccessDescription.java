package org.isotherm.server.access;

import io.swagger.v3.oas.models.Operation;
import java.util.List;
import org.springdoc.core.customizers.GlobalOperationCustomizer;
import org.springframework.stereotype.Component;
import org.springframework.web.method.HandlerMethod;

/** States each route's rule in the OpenAPI document, from the annotation that enforces it. */
@Component
class AccessDescription implements GlobalOperationCustomizer {

    @Override
    public Operation customize(Operation operation, HandlerMethod handler) {
        Requires rule = handler.getMethodAnnotation(Requires.class);
        if (rule == null) {
            return operation;
        }
        if (rule.value() == Permission.PUBLIC) {
            return operation.security(List.of());
        }
        String before = operation.getDescription() == null ? "" : operation.getDescription() + "\n\n";
        return operation.description(before + "Needs the role " + RouteRules.rolesWith(rule.value()) + ".");
    }
}
