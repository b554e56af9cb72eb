package org.isotherm.server.outage;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Optional;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpHeaders;
import org.springframework.stereotype.Component;
import org.springframework.web.filter.OncePerRequestFilter;

/**
 * Refuses requests at once during a known outage, so that they do not pile up waiting for a connection. It stands before
 * the session and security filters, which use the database themselves.
 */
@Component
@Order(Ordered.HIGHEST_PRECEDENCE + 20)
final class OutageFilter extends OncePerRequestFilter {
    /** Requests up to this size, such as a sign-in or live observations, may use the disk's reserve. */
    private static final long SMALL_BODY_BYTES = 64 << 10;

    private final DatabaseWatch database;
    private final DiskWatch disk;
    private final OutageProblems problems;

    OutageFilter(DatabaseWatch database, DiskWatch disk, OutageProblems problems) {
        this.database = database;
        this.disk = disk;
        this.problems = problems;
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        Optional<Outage> known = knownOutage(request);
        if (known.isPresent()) {
            throw problems.problem(known.get());
        }
        chain.doFilter(request, response);
    }

    private Optional<Outage> knownOutage(HttpServletRequest request) {
        if (!request.getServletPath().startsWith("/api/")) {
            return Optional.empty();
        }
        boolean large = request.getContentLengthLong() > SMALL_BODY_BYTES
                || request.getHeader(HttpHeaders.TRANSFER_ENCODING) != null;
        return database.outage().or(() -> large ? disk.homeShortage() : Optional.empty());
    }
}
