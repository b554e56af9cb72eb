package org.isotherm.server.access;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.isotherm.server.Api;
import org.springframework.boot.webmvc.error.ErrorController;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** One method and path of the API. */
record Route(String method, String pattern, RequestMappingInfo info, HandlerMethod handler) {
    Permission rule() {
        Requires rule = handler.getMethodAnnotation(Requires.class);
        assertThat(rule).as("the access rule of %s", this).isNotNull();
        return rule.value();
    }

    Api.Answer probe(Api api) {
        String path = pattern.substring("/api/v1".length()).replaceAll("\\{[^/]+}", "1");
        return api.send(
                method,
                path,
                null,
                RouteProbe.HEADER,
                "stop",
                "Content-Type",
                first(info.getConsumesCondition().getConsumableMediaTypes(), "application/octet-stream"),
                "Accept",
                accepts());
    }

    String accepts() {
        return first(info.getProducesCondition().getProducibleMediaTypes(), "application/json");
    }

    private static String first(Set<MediaType> types, String otherwise) {
        return types.stream()
                .filter(MediaType::isConcrete)
                .map(MediaType::toString)
                .findFirst()
                .orElse(otherwise);
    }

    @Override
    public String toString() {
        return method + " " + pattern;
    }

    static List<Route> all(RequestMappingHandlerMapping mapping) {
        List<Route> routes = new ArrayList<>();
        mapping.getHandlerMethods().forEach((info, handler) -> {
            for (String pattern : info.getPatternValues()) {
                if (pattern.startsWith("/api/") || isOwnRoute(handler)) {
                    assertThat(pattern)
                            .as("rules are enforced below /api alone")
                            .startsWith("/api/v1/");
                    Set<RequestMethod> methods = info.getMethodsCondition().getMethods();
                    assertThat(methods).as("the methods of %s", pattern).isNotEmpty();
                    methods.forEach(method -> routes.add(new Route(method.name(), pattern, info, handler)));
                }
            }
        });
        return routes;
    }

    private static boolean isOwnRoute(HandlerMethod handler) {
        return handler.getBeanType().getName().startsWith("org.isotherm.")
                && !ErrorController.class.isAssignableFrom(handler.getBeanType());
    }
}
