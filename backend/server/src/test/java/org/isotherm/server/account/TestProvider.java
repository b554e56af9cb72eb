package org.isotherm.server.account;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.ECDSASigner;
import com.nimbusds.jose.crypto.RSASSASigner;
import com.nimbusds.jose.jwk.Curve;
import com.nimbusds.jose.jwk.ECKey;
import com.nimbusds.jose.jwk.JWK;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.RSAKey;
import com.nimbusds.jose.jwk.gen.ECKeyGenerator;
import com.nimbusds.jose.jwk.gen.RSAKeyGenerator;
import com.nimbusds.jose.util.Base64URL;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import com.nimbusds.oauth2.sdk.util.URLUtils;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import org.apache.commons.codec.digest.DigestUtils;
import org.isotherm.server.Api;

/** An OpenID provider on loopback. It checks the client's secret and PKCE, and signs real ID tokens. */
public final class TestProvider implements AutoCloseable {
    static final String CLIENT = "isotherm";
    static final String CLIENT_SECRET = "the-secret-of-the-client";

    /** A subject whose user-info call is taken and never answered. */
    static final String NEVER_DESCRIBED = "never-described";

    private final HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    private final RSAKey key = newKey();
    private final ECKey ellipticKey = newEllipticKey();
    private final Map<String, Grant> grants = new ConcurrentHashMap<>();
    private volatile boolean available = true;

    private record Grant(String challenge, String subject, String idToken) {}

    public TestProvider() throws IOException, JOSEException {
        server.createContext(
                "/.well-known/openid-configuration",
                call -> answer(
                        call,
                        available ? 200 : 503,
                        Map.of(
                                "issuer", issuer(),
                                "authorization_endpoint", issuer() + "/authorize",
                                "token_endpoint", issuer() + "/token",
                                "jwks_uri", issuer() + "/keys",
                                "userinfo_endpoint", issuer() + "/user",
                                "subject_types_supported", List.of("public"))));
        server.createContext(
                "/keys", call -> answer(call, 200, new JWKSet(List.of(key, ellipticKey)).toJSONObject(true)));
        server.createContext("/token", this::redeem);
        server.createContext("/user", this::describeUser);
        server.start();
    }

    static RSAKey newKey() throws JOSEException {
        return new RSAKeyGenerator(2048).keyID("only").generate();
    }

    static ECKey newEllipticKey() throws JOSEException {
        return new ECKeyGenerator(Curve.P_256).keyID("elliptic").generate();
    }

    ECKey ellipticKey() {
        return ellipticKey;
    }

    String issuer() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    RSAKey key() {
        return key;
    }

    void setAvailable(boolean available) {
        this.available = available;
    }

    /** Signs a person in from start to end, and returns the server's answer to their return. */
    Api.Answer signIn(Browser browser, String subject, String name) throws JOSEException {
        URI back =
                approve(browser.open(SsoChain.START), subject, key, claims -> claims.claim("preferred_username", name));
        return browser.open(back.getRawPath() + "?" + back.getRawQuery());
    }

    /** From now on, a real browser that comes to sign in is sent back at once as this person. */
    public void admit(String name) {
        server.createContext("/authorize", call -> {
            try (call) {
                URI back = approve(call.getRequestURI(), name, key, claims -> claims.claim("preferred_username", name));
                call.getResponseHeaders().set("Location", back.toString());
                call.sendResponseHeaders(302, -1);
            } catch (JOSEException e) {
                throw new IOException(e);
            }
        });
    }

    /** Plays the provider's sign-in page: takes the server's redirect, and returns where the browser is sent back to. */
    URI approve(Api.Answer redirect, String subject, JWK signer, UnaryOperator<JWTClaimsSet.Builder> more)
            throws JOSEException {
        String location = redirect.headers().firstValue("Location").orElseThrow();
        assertThat(location).startsWith(issuer() + "/authorize?");
        return approve(URI.create(location), subject, signer, more);
    }

    private URI approve(URI asked, String subject, JWK signer, UnaryOperator<JWTClaimsSet.Builder> more)
            throws JOSEException {
        Map<String, List<String>> request = URLUtils.parseParameters(asked.getRawQuery());
        JWTClaimsSet.Builder claims = new JWTClaimsSet.Builder()
                .issuer(issuer())
                .audience(request.get("client_id"))
                .subject(subject)
                .issueTime(Date.from(Instant.now()))
                .expirationTime(Date.from(Instant.now().plusSeconds(600)))
                .claim("nonce", request.get("nonce").get(0));
        var idToken = new SignedJWT(
                new JWSHeader.Builder(signer instanceof ECKey ? JWSAlgorithm.ES256 : JWSAlgorithm.RS256)
                        .keyID(signer.getKeyID())
                        .build(),
                more.apply(claims).build());
        idToken.sign(
                signer instanceof ECKey elliptic ? new ECDSASigner(elliptic) : new RSASSASigner(signer.toRSAKey()));
        String code = UUID.randomUUID().toString();
        grants.put(code, new Grant(request.get("code_challenge").get(0), subject, idToken.serialize()));
        return URI.create(request.get("redirect_uri").get(0) + "?code=" + code + "&state="
                + Api.encode(request.get("state").get(0)));
    }

    private void redeem(HttpExchange call) throws IOException {
        Map<String, List<String>> form =
                URLUtils.parseParameters(new String(call.getRequestBody().readAllBytes(), UTF_8));
        String client = "Basic " + Base64.getEncoder().encodeToString((CLIENT + ":" + CLIENT_SECRET).getBytes(UTF_8));
        String challenge = Base64URL.encode(
                        DigestUtils.sha256(form.get("code_verifier").get(0)))
                .toString();
        Grant grant = grants.remove(form.get("code").get(0));
        if (grant != null
                && grant.challenge().equals(challenge)
                && client.equals(call.getRequestHeaders().getFirst("Authorization"))) {
            answer(
                    call,
                    200,
                    Map.of("access_token", grant.subject(), "token_type", "Bearer", "id_token", grant.idToken()));
        } else {
            answer(call, 400, Map.of("error", "invalid_grant"));
        }
    }

    /** The access token is the subject. */
    private void describeUser(HttpExchange call) throws IOException {
        String subject = call.getRequestHeaders().getFirst("Authorization").replace("Bearer ", "");
        if (!subject.equals(NEVER_DESCRIBED)) {
            answer(call, 200, Map.of("sub", subject));
        }
    }

    private static void answer(HttpExchange call, int status, Object body) throws IOException {
        byte[] json = Api.JSON.writeValueAsBytes(body);
        call.getResponseHeaders().set("Content-Type", "application/json");
        call.sendResponseHeaders(status, json.length);
        try (call) {
            call.getResponseBody().write(json);
        }
    }

    /** The settings that point a server at this provider, and more. */
    public String[] settings(String... more) {
        List<String> settings = new ArrayList<>(List.of(more));
        settings.add("isotherm.oidc.issuer=" + issuer());
        settings.add("isotherm.oidc.client-id=" + CLIENT);
        settings.add("isotherm.oidc.client-secret=" + CLIENT_SECRET);
        return settings.toArray(String[]::new);
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
