package org.isotherm.server.account;

import java.time.Duration;
import org.isotherm.server.access.Role;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * The {@code isotherm.oidc} settings. Single sign-on is on when there is an issuer.
 *
 * @param clientSecret empty for a public client
 * @param label what the sign-in page calls the provider
 * @param role the role of someone who signs in for the first time; if null, they wait until an admin enables them
 * @param timeout how long the provider may stay silent when asked for a token, its keys or the user's details
 */
@ConfigurationProperties("isotherm.oidc")
record SsoSettings(
        @DefaultValue("") String issuer,
        @DefaultValue("") String clientId,
        @DefaultValue("") String clientSecret,
        @DefaultValue("single sign-on") String label,
        @Nullable Role role,
        @DefaultValue("30s") Duration timeout) {

    boolean isEnabled() {
        return !issuer.isBlank();
    }

    @Override
    public String toString() {
        return "OpenID Connect at " + issuer;
    }
}
