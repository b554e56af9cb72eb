package org.isotherm.server.access;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.function.Supplier;
import org.isotherm.server.web.ApiException;
import org.jspecify.annotations.Nullable;
import org.springframework.security.web.csrf.CookieCsrfTokenRepository;
import org.springframework.security.web.csrf.CsrfFilter;
import org.springframework.security.web.csrf.CsrfToken;
import org.springframework.security.web.csrf.CsrfTokenRequestHandler;
import org.springframework.security.web.util.matcher.RequestMatcher;

/**
 * A change made with a session cookie must repeat the cookie XSRF-TOKEN in the header X-XSRF-TOKEN. Spring's own
 * handler also looks for a form parameter, which would consume an upload.
 */
final class HeaderOnlyCsrf implements CsrfTokenRequestHandler {

    private HeaderOnlyCsrf() {}

    /** Public routes are exempt. Those that change anything take only JSON, which no foreign page can post. */
    static CsrfFilter filter(RequestMatcher publicRoutes) {
        var cookies = CookieCsrfTokenRepository.withHttpOnlyFalse();
        cookies.setCookieCustomizer(cookie -> cookie.sameSite("Lax"));
        var filter = new CsrfFilter(cookies);
        filter.setRequestHandler(new HeaderOnlyCsrf());
        filter.setRequireCsrfProtectionMatcher(request -> CsrfFilter.DEFAULT_CSRF_MATCHER.matches(request)
                && CallerFilter.bearerToken(request) == null
                && CallerFilter.callerOf(request) != null
                && !publicRoutes.matches(request));
        filter.setAccessDeniedHandler((request, response, denied) -> {
            throw ApiException.forbidden(
                    "A change from a browser session must repeat the cookie XSRF-TOKEN in the header X-XSRF-TOKEN.");
        });
        return filter;
    }

    @Override
    public void handle(HttpServletRequest request, HttpServletResponse response, Supplier<CsrfToken> token) {
        if (CallerFilter.bearerToken(request) == null) {
            // Loading the token is what sets its cookie, if the browser has none yet.
            var unused = token.get();
        }
    }

    @Override
    public @Nullable String resolveCsrfTokenValue(HttpServletRequest request, CsrfToken token) {
        return request.getHeader(token.getHeaderName());
    }
}
