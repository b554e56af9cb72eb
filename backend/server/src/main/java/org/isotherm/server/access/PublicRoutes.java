package org.isotherm.server.access;

import jakarta.servlet.http.HttpServletRequest;
import java.util.ArrayList;
import java.util.List;
import org.springframework.http.HttpMethod;
import org.springframework.security.web.servlet.util.matcher.PathPatternRequestMatcher;
import org.springframework.security.web.util.matcher.RequestMatcher;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** Matches the routes marked {@link Permission#PUBLIC}, so that no second list of them has to be kept. */
final class PublicRoutes implements RequestMatcher {

    private final List<RequestMatcher> routes = new ArrayList<>();

    PublicRoutes(RequestMappingHandlerMapping mapping) {
        mapping.getHandlerMethods().forEach((route, handler) -> {
            Requires rule = handler.getMethodAnnotation(Requires.class);
            if (rule != null && rule.value() == Permission.PUBLIC) {
                add(route);
            }
        });
    }

    private void add(RequestMappingInfo route) {
        for (String path : route.getPatternValues()) {
            for (RequestMethod method : route.getMethodsCondition().getMethods()) {
                routes.add(PathPatternRequestMatcher.withDefaults().matcher(HttpMethod.valueOf(method.name()), path));
            }
        }
    }

    @Override
    public boolean matches(HttpServletRequest request) {
        return routes.stream().anyMatch(route -> route.matches(request));
    }
}
