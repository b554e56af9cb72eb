package org.isotherm.server.account;

import java.security.MessageDigest;
import org.apache.commons.codec.digest.DigestUtils;
import org.isotherm.server.access.Caller;
import org.isotherm.server.access.Role;
import org.isotherm.server.access.Scope;
import org.isotherm.server.database.SetupException;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.stereotype.Component;

/** The optional token in {@code ISOTHERM_ADMIN_TOKEN}. It is never stored, so it ends with its setting. */
@Component
class AdminToken {

    static final Caller HOLDER = new Caller(Token.CALLER_PREFIX + "ISOTHERM_ADMIN_TOKEN", Role.ADMIN, null, Scope.ALL);

    private static final int SHORTEST = 32;

    private final byte @Nullable [] hash;

    AdminToken(@Value("${isotherm.admin-token:}") String setting) {
        String token = setting.strip();
        if (!token.isEmpty() && token.length() < SHORTEST) {
            throw new SetupException("ISOTHERM_ADMIN_TOKEN must have " + SHORTEST + " characters or more, not "
                    + token.length() + ". 'openssl rand -hex 32' makes one.");
        }
        this.hash = token.isEmpty() ? null : DigestUtils.sha256(token);
    }

    boolean is(String token) {
        return hash != null && MessageDigest.isEqual(hash, DigestUtils.sha256(token));
    }
}
