package org.isotherm.server.account;

import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.session.web.http.CookieSerializer;
import org.springframework.session.web.http.DefaultCookieSerializer;

/** The session cookie: HttpOnly, SameSite=Lax, and Secure whenever the request counts as HTTPS. */
@Configuration(proxyBeanMethods = false)
class SessionCookie {

    @Bean
    CookieSerializer cookieSerializer() {
        var cookie = new DefaultCookieSerializer();
        cookie.setCookieName("isotherm-session");
        // Decoding Base64 can yield a NUL, which PostgreSQL refuses to look up.
        cookie.setUseBase64Encoding(false);
        return cookie;
    }
}
