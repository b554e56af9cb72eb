package org.isotherm.server.access;

import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import org.isotherm.server.web.ApiException;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.HandlerMapping;

/**
 * Enforces {@link Requires} on the very handler that is about to run, before its arguments are bound and so before
 * the body is read.
 */
final class RouteRules implements HandlerInterceptor {

    @Override
    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
        if (request.getDispatcherType() == DispatcherType.ERROR || !(handler instanceof HandlerMethod method)) {
            return true;
        }
        Requires rule = method.getMethodAnnotation(Requires.class);
        if (rule == null) {
            throw ApiException.forbidden("This route has no access rule, so nobody may use it.");
        }
        if (rule.value() != Permission.PUBLIC) {
            check(rule, request);
        }
        return true;
    }

    private static void check(Requires rule, HttpServletRequest request) {
        Caller caller = CallerFilter.callerOf(request);
        if (caller == null) {
            throw Unauthorized.anonymous();
        }
        if (!caller.role().has(rule.value())) {
            throw ApiException.forbidden("This needs the role %s, and yours is %s."
                    .formatted(rolesWith(rule.value()), caller.role().label()));
        }
        if (rule.value() == Permission.ADMIN && caller.scope().limited()) {
            throw ApiException.forbidden(
                    "This concerns the whole installation, and your role holds only in some structures.");
        }
        String monitor = caller.monitor();
        if (monitor != null && !addresses(request, rule.monitor(), monitor)) {
            throw ApiException.forbidden("This token may only send observations to the monitor " + monitor + ".");
        }
    }

    private static boolean addresses(HttpServletRequest request, String variable, String monitor) {
        return request.getAttribute(HandlerMapping.URI_TEMPLATE_VARIABLES_ATTRIBUTE) instanceof Map<?, ?> variables
                && monitor.equals(variables.get(variable));
    }

    static String rolesWith(Permission permission) {
        return Arrays.stream(Role.values())
                .filter(role -> role.has(permission))
                .map(Role::label)
                .collect(Collectors.joining(" or "));
    }
}
