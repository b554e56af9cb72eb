package org.isotherm.server.account;

import java.time.Duration;
import java.util.EnumSet;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.isotherm.server.database.SetupException;
import org.springframework.http.client.SimpleClientHttpRequestFactory;
import org.springframework.http.converter.FormHttpMessageConverter;
import org.springframework.security.oauth2.client.endpoint.RestClientAuthorizationCodeTokenResponseClient;
import org.springframework.security.oauth2.client.oidc.authentication.OidcIdTokenDecoderFactory;
import org.springframework.security.oauth2.client.oidc.authentication.OidcIdTokenValidator;
import org.springframework.security.oauth2.client.oidc.userinfo.OidcUserService;
import org.springframework.security.oauth2.client.registration.ClientRegistration;
import org.springframework.security.oauth2.client.userinfo.DefaultOAuth2UserService;
import org.springframework.security.oauth2.core.http.converter.OAuth2AccessTokenResponseHttpMessageConverter;
import org.springframework.security.oauth2.jose.jws.SignatureAlgorithm;
import org.springframework.security.oauth2.jwt.JwtDecoder;
import org.springframework.security.oauth2.jwt.JwtDecoderFactory;
import org.springframework.security.oauth2.jwt.JwtValidators;
import org.springframework.security.oauth2.jwt.NimbusJwtDecoder;
import org.springframework.web.client.RestClient;
import org.springframework.web.client.RestTemplate;

/** The calls to the provider that end a sign-in: for the token, its keys and the user's details. Each has a time limit. */
final class SsoCalls implements JwtDecoderFactory<ClientRegistration> {
    private final SimpleClientHttpRequestFactory connections = new SimpleClientHttpRequestFactory();
    private final Map<String, JwtDecoder> decoders = new ConcurrentHashMap<>();

    SsoCalls(Duration timeout) {
        if (timeout.toMillis() < 1) {
            throw new SetupException("ISOTHERM_OIDC_TIMEOUT must be positive, such as 30s.");
        }
        connections.setConnectTimeout(timeout);
        connections.setReadTimeout(timeout);
    }

    RestClientAuthorizationCodeTokenResponseClient tokens() {
        var client = new RestClientAuthorizationCodeTokenResponseClient();
        client.setRestClient(RestClient.builder()
                .requestFactory(connections)
                .configureMessageConverters(converters -> converters
                        .addCustomConverter(new FormHttpMessageConverter())
                        .addCustomConverter(new OAuth2AccessTokenResponseHttpMessageConverter()))
                .build());
        return client;
    }

    @SuppressWarnings("removal") // Spring Security takes no other client than a RestTemplate here.
    OidcUserService userInfo() {
        var details = new DefaultOAuth2UserService();
        details.setRestOperations(new RestTemplate(connections));
        var users = new OidcUserService();
        users.setOauth2UserService(details);
        return users;
    }

    /** Spring's checks of an ID token, but for every RSA and elliptic-curve signature, where its own take RS256 alone. */
    @Override
    @SuppressWarnings("removal") // As above.
    public JwtDecoder createDecoder(ClientRegistration client) {
        // Kept, since it remembers the provider's keys.
        return decoders.computeIfAbsent(client.getRegistrationId(), id -> {
            NimbusJwtDecoder decoder = NimbusJwtDecoder.withJwkSetUri(
                            Objects.requireNonNull(client.getProviderDetails().getJwkSetUri()))
                    .jwsAlgorithms(accepted -> accepted.addAll(EnumSet.allOf(SignatureAlgorithm.class)))
                    .restOperations(new RestTemplate(connections))
                    .build();
            decoder.setJwtValidator(JwtValidators.createDefaultWithValidators(new OidcIdTokenValidator(client)));
            decoder.setClaimSetConverter(OidcIdTokenDecoderFactory.createDefaultClaimTypeConverter());
            return decoder;
        });
    }
}
