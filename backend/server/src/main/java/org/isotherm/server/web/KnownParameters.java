package org.isotherm.server.web;

import io.swagger.v3.oas.annotations.Parameter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerInterceptor;

/**
 * Refuses a query parameter that the route does not have: {@code timezone} for {@code timeZone} would otherwise shift
 * every time unseen. A route has the parameters that its OpenAPI description shows. One that takes them all
 * as a map checks them itself.
 */
final class KnownParameters implements HandlerInterceptor {
    private final Map<Method, Set<String>> known = new ConcurrentHashMap<>();

    @Override
    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
        if (handler instanceof HandlerMethod route && request.getQueryString() != null && !takesAll(route)) {
            Set<String> names = known.computeIfAbsent(route.getMethod(), KnownParameters::namesOf);
            for (String name : request.getParameterMap().keySet()) {
                if (!names.contains(name)) {
                    throw ApiException.malformed("Unknown parameter '" + name + "'. This route takes "
                            + (names.isEmpty() ? "none" : String.join(", ", names)) + ".");
                }
            }
        }
        return true;
    }

    private static boolean takesAll(HandlerMethod route) {
        return Stream.of(route.getMethodParameters())
                .anyMatch(parameter -> parameter.hasParameterAnnotation(RequestParam.class)
                        && Map.class.isAssignableFrom(parameter.getParameterType()));
    }

    private static Set<String> namesOf(Method route) {
        Set<String> names = new TreeSet<>();
        for (Parameter described : route.getAnnotationsByType(Parameter.class)) {
            names.add(described.name());
        }
        for (java.lang.reflect.Parameter parameter : route.getParameters()) {
            RequestParam single = parameter.getAnnotation(RequestParam.class);
            Class<?> type = parameter.getType();
            if (single != null) {
                String given = single.name() + single.value();
                names.add(given.isEmpty() ? parameter.getName() : given);
            } else if (type.isRecord()
                    && (parameter.isAnnotationPresent(ParameterObject.class)
                            || type.isAnnotationPresent(ParameterObject.class))) {
                for (RecordComponent component : type.getRecordComponents()) {
                    names.add(component.getName());
                }
            }
        }
        return names;
    }
}
