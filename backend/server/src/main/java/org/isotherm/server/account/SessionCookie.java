package org.isotherm.server.account;

import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import org.springframework.session.web.http.DefaultCookieSerializer;
import org.springframework.stereotype.Component;

/** The session cookie: HttpOnly, SameSite=Lax, and Secure whenever the request counts as HTTPS. */
@Component
class SessionCookie extends DefaultCookieSerializer {

    SessionCookie() {
        setCookieName("isotherm-session");
        // Decoding Base64 can yield a NUL, which PostgreSQL refuses to look up.
        setUseBase64Encoding(false);
    }

    /** Spring MVC asks for the session on every request, but the page's files and health must not need the database. */
    @Override
    public List<String> readCookieValues(HttpServletRequest request) {
        String path = request.getServletPath();
        return path.startsWith("/api/") || path.startsWith("/sso/") ? super.readCookieValues(request) : List.of();
    }
}
