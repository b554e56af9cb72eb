package org.isotherm.server.account;

import jakarta.servlet.http.HttpServletRequest;
import java.util.Optional;
import org.isotherm.server.access.Authenticator;
import org.isotherm.server.access.Caller;
import org.springframework.stereotype.Component;

/** Recognises the admin token of the settings, stored tokens and sessions. */
@Component
class StoredCredentials implements Authenticator {

    private final AdminToken adminToken;
    private final Tokens tokens;
    private final Sessions sessions;

    StoredCredentials(AdminToken adminToken, Tokens tokens, Sessions sessions) {
        this.adminToken = adminToken;
        this.tokens = tokens;
        this.sessions = sessions;
    }

    @Override
    public Optional<Caller> byToken(String token) {
        return adminToken.is(token) ? Optional.of(AdminToken.HOLDER) : tokens.holderOf(new Secret(token));
    }

    @Override
    public Optional<Caller> bySession(HttpServletRequest request) {
        return sessions.userOf(request).map(User::asCaller);
    }
}
