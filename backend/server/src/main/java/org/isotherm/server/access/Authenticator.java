package org.isotherm.server.access;

import jakarta.servlet.http.HttpServletRequest;
import java.util.Optional;

/** Finds who stands behind a request's credentials. Nothing is cached, so a revocation holds on every server at once. */
public interface Authenticator {

    /** The holder of a bearer token; empty if it is unknown, expired or revoked. */
    Optional<Caller> byToken(String token);

    /** The user whom the request's session cookie signs in, if any. */
    Optional<Caller> bySession(HttpServletRequest request);
}
