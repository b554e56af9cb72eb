package org.isotherm.server.account;

import jakarta.servlet.http.HttpServletRequest;
import org.springframework.web.servlet.support.ServletUriComponentsBuilder;

/** A link at the one moment when its secret is known. */
record IssuedLink(OneTimeLink stored, Secret secret) {

    /** The secret is in the fragment, which browsers do not send, so that it reaches no log of requests. */
    String url(String base) {
        return base + "/#/welcome?token=" + secret.text();
    }

    OneTimeLink.View view(HttpServletRequest request) {
        return stored.view(
                url(ServletUriComponentsBuilder.fromContextPath(request).toUriString()));
    }
}
