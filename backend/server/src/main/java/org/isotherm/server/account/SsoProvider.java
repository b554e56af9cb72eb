package org.isotherm.server.account;

import org.isotherm.server.database.SetupException;
import org.jspecify.annotations.Nullable;
import org.springframework.security.oauth2.client.registration.ClientRegistration;
import org.springframework.security.oauth2.client.registration.ClientRegistrationRepository;
import org.springframework.security.oauth2.client.registration.ClientRegistrations;
import org.springframework.security.oauth2.core.ClientAuthenticationMethod;

/** The OpenID provider. It is asked for its endpoints at the first sign-in, so the service starts while it is away. */
final class SsoProvider implements ClientRegistrationRepository {

    static final String ID = "oidc";

    private final SsoSettings settings;
    private volatile @Nullable ClientRegistration registration;

    SsoProvider(SsoSettings settings) {
        if (settings.clientId().isBlank()) {
            throw new SetupException("ISOTHERM_OIDC_ISSUER is set, so ISOTHERM_OIDC_CLIENTID is needed too.");
        }
        this.settings = settings;
    }

    @Override
    public @Nullable ClientRegistration findByRegistrationId(String id) {
        if (!ID.equals(id)) {
            return null;
        }
        // No lock: asking twice does no harm, but queueing behind a silent provider would tie up request threads.
        if (registration == null) {
            registration = discover();
        }
        return registration;
    }

    private ClientRegistration discover() {
        ClientRegistration.Builder client = ClientRegistrations.fromOidcIssuerLocation(settings.issuer())
                .registrationId(ID)
                .clientId(settings.clientId())
                .scope("openid", "profile", "email")
                .redirectUri("{baseUrl}" + SsoChain.CALLBACK);
        return settings.clientSecret().isEmpty()
                ? client.clientAuthenticationMethod(ClientAuthenticationMethod.NONE)
                        .build()
                : client.clientSecret(settings.clientSecret()).build();
    }
}
