package org.isotherm.server.traffic;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.isotherm.server.intake.RowsBody;
import org.isotherm.server.memory.Turns;
import org.isotherm.server.memory.Work;
import org.springframework.stereotype.Component;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.HandlerMapping;

/**
 * Lets the requests that change one thing, such as {@code /monitors/{id}}, in one at a time. However many wait for a busy
 * monitor or dataset, only one of them then holds a connection.
 */
@Component
class ChangeQueue implements HandlerInterceptor {

    private static final Pattern THING = Pattern.compile("/api/v1/([^/{]+)/\\{(\\w+)}");

    private final Turns turns;

    ChangeQueue(Turns turns) {
        this.turns = turns;
    }

    /** A request with a body queues only once that has arrived. */
    @Override
    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
        if (handler instanceof HandlerMethod method
                && !method.hasMethodAnnotation(RowsBody.class)
                && Arrays.stream(method.getMethodParameters())
                        .noneMatch(parameter -> parameter.hasParameterAnnotation(RequestBody.class))) {
            enter(request);
        }
        return true;
    }

    void enter(HttpServletRequest request) {
        Matcher thing =
                THING.matcher(String.valueOf(request.getAttribute(HandlerMapping.BEST_MATCHING_PATTERN_ATTRIBUTE)));
        if (!Set.of("GET", "HEAD").contains(request.getMethod())
                && thing.lookingAt()
                && request.getAttribute(HandlerMapping.URI_TEMPLATE_VARIABLES_ATTRIBUTE) instanceof Map<?, ?> values) {
            Work.atEnd(turns.take(thing.group(1), String.valueOf(values.get(thing.group(2))))::close);
        }
    }
}
