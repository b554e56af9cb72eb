package org.isotherm.server.access;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.security.core.authority.SimpleGrantedAuthority;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.web.authentication.preauth.PreAuthenticatedAuthenticationToken;
import org.springframework.web.filter.OncePerRequestFilter;

/**
 * Identifies the caller from the Authorization header, or else from the session cookie. It never looks at request
 * parameters: Tomcat would read a form-encoded upload to find them, and a token in a URL ends up in logs.
 */
final class CallerFilter extends OncePerRequestFilter {

    private static final String CALLER = Caller.class.getName();
    private static final String BEARER = "Bearer ";

    private final Authenticator authenticator;

    CallerFilter(Authenticator authenticator) {
        this.authenticator = authenticator;
    }

    static @Nullable Caller callerOf(HttpServletRequest request) {
        return (Caller) request.getAttribute(CALLER);
    }

    static @Nullable String bearerToken(HttpServletRequest request) {
        String header = request.getHeader(HttpHeaders.AUTHORIZATION);
        return header != null && header.regionMatches(true, 0, BEARER, 0, BEARER.length())
                ? header.substring(BEARER.length()).strip()
                : null;
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        identify(request).ifPresent(caller -> {
            request.setAttribute(CALLER, caller);
            var context = SecurityContextHolder.createEmptyContext();
            context.setAuthentication(new PreAuthenticatedAuthenticationToken(
                    caller,
                    null,
                    List.of(new SimpleGrantedAuthority(caller.role().name()))));
            SecurityContextHolder.setContext(context);
        });
        chain.doFilter(request, response);
    }

    private Optional<Caller> identify(HttpServletRequest request) {
        String token = bearerToken(request);
        if (token == null) {
            return authenticator.bySession(request);
        }
        // A bad token must not fall back on the cookie, because a request with a token skips the CSRF check.
        return Optional.of(authenticator
                .byToken(token)
                .orElseThrow(() -> Unauthorized.because("The token is unknown, expired or revoked.")));
    }
}
