package org.isotherm.server.access;

import org.isotherm.server.web.ApiException;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;

/** Problems of status 401, with the challenge that HTTP demands of them. */
public final class Unauthorized {

    private Unauthorized() {}

    public static ApiException because(String detail) {
        ApiException refusal = ApiException.of(HttpStatus.UNAUTHORIZED, detail);
        refusal.getHeaders().set(HttpHeaders.WWW_AUTHENTICATE, "Bearer");
        return refusal;
    }

    static ApiException anonymous() {
        return because("Sign in, or send a token in the header 'Authorization: Bearer <token>'.");
    }
}
