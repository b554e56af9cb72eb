package org.isotherm.server.outage;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Optional;
import org.isotherm.server.web.ApiException;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.stereotype.Component;
import org.springframework.web.filter.OncePerRequestFilter;
import tools.jackson.databind.json.JsonMapper;

/**
 * Stands before the session and security filters, which use the database themselves. It answers for them when they meet
 * an outage, and during a known one it answers at once, so that requests do not pile up waiting for a connection.
 */
@Component
@Order(Ordered.HIGHEST_PRECEDENCE + 20)
final class OutageFilter extends OncePerRequestFilter {
    /** Requests up to this size, such as a sign-in or live observations, may use the disk's reserve. */
    private static final long SMALL_BODY_BYTES = 64 << 10;

    private final DatabaseWatch database;
    private final DiskWatch disk;
    private final OutageProblems problems;
    private final JsonMapper json;

    OutageFilter(DatabaseWatch database, DiskWatch disk, OutageProblems problems, JsonMapper json) {
        this.database = database;
        this.disk = disk;
        this.problems = problems;
        this.json = json;
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        Optional<Outage> known = knownOutage(request);
        if (known.isPresent()) {
            answer(response, problems.problem(known.get()));
            return;
        }
        try {
            chain.doFilter(request, response);
        } catch (ServletException | IOException | RuntimeException failure) {
            Optional<ApiException> problem = problems.explain(failure);
            if (problem.isEmpty() || response.isCommitted()) {
                throw failure;
            }
            response.reset();
            answer(response, problem.get());
        }
    }

    private Optional<Outage> knownOutage(HttpServletRequest request) {
        if (!request.getServletPath().startsWith("/api/")) {
            return Optional.empty();
        }
        boolean large = request.getContentLengthLong() > SMALL_BODY_BYTES
                || request.getHeader(HttpHeaders.TRANSFER_ENCODING) != null;
        return database.outage().or(() -> large ? disk.homeShortage() : Optional.empty());
    }

    private void answer(HttpServletResponse response, ApiException problem) throws IOException {
        response.setStatus(problem.getStatusCode().value());
        problem.getHeaders().toSingleValueMap().forEach(response::setHeader);
        response.setContentType(MediaType.APPLICATION_PROBLEM_JSON_VALUE);
        response.getOutputStream().write(json.writeValueAsBytes(problem.getBody()));
    }
}
