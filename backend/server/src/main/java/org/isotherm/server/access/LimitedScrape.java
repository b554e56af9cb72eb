package org.isotherm.server.access;

import io.micrometer.core.instrument.Clock;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.prometheus.metrics.model.registry.MultiCollector;
import io.prometheus.metrics.model.registry.PrometheusRegistry;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import org.isotherm.server.web.ApiException;
import org.springframework.security.web.util.matcher.RequestMatcher;
import org.springframework.web.filter.OncePerRequestFilter;

/** Answers a limited caller in the actuator's place, whose counts of requests and jobs tell of all structures. */
final class LimitedScrape extends OncePerRequestFilter {
    private static final String PATH = "/actuator/prometheus";

    private final RequestMatcher actuator;
    private final List<ScopedMetrics> sources;

    LimitedScrape(RequestMatcher actuator, List<ScopedMetrics> sources) {
        this.actuator = actuator;
        this.sources = sources;
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        Caller caller = CallerFilter.callerOf(request);
        if (caller == null || !caller.scope().limited() || !actuator.matches(request)) {
            chain.doFilter(request, response);
            return;
        }
        if (!request.getServletPath().equals(PATH)) {
            throw ApiException.forbidden("A role that holds only in some structures may read " + PATH + " alone.");
        }
        PrometheusRegistry registry = new PrometheusRegistry();
        for (ScopedMetrics source : sources) {
            MultiCollector own = () -> source.collect(caller.scope());
            registry.register(own);
        }
        response.setContentType("text/plain;version=0.0.4;charset=utf-8");
        new PrometheusMeterRegistry(PrometheusConfig.DEFAULT, registry, Clock.SYSTEM)
                .scrape(response.getOutputStream());
    }
}
