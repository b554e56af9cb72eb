package org.isotherm.server.account;

import java.net.HttpCookie;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.isotherm.server.Api;

/** Calls the API as the page does: with cookies, and the CSRF cookie repeated in its header. */
final class Browser {
    static final String PASSWORD = "correct horse battery";
    static final String SESSION = "isotherm-session";

    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    private final Api api;
    private final Map<String, String> cookies = new ConcurrentHashMap<>();

    Browser(Api server) {
        this.api = server.as(null);
    }

    /** The browser of a user who has just accepted an invitation. */
    static Browser invited(Api admin, String name, String role) {
        Browser browser = new Browser(admin);
        browser.accept(invite(admin, name, role), PASSWORD).expect(200);
        return browser;
    }

    static String invite(Api admin, String name, String role) {
        return admin.post("/invitations", Map.of("name", name, "role", role))
                .expect(201)
                .get("link")
                .asString();
    }

    static String secretOf(String link) {
        return link.substring(link.indexOf("token=") + "token=".length());
    }

    /** A browser with a copy of this one's cookies. */
    Browser copyFor(Api server) {
        Browser copy = new Browser(server);
        copy.cookies.putAll(cookies);
        return copy;
    }

    Api.Answer accept(String link, String password) {
        return send("POST", "/links/accept", Map.of("token", secretOf(link), "password", password));
    }

    Api.Answer signIn(String name, String password) {
        return send("POST", "/session", Map.of("name", name, "password", password));
    }

    Api.Answer me() {
        return send("GET", "/me", null);
    }

    String cookie(String name) {
        return cookies.get(name);
    }

    Api.Answer send(String method, String path, Object body) {
        return sendWith(method, path, body, "X-XSRF-TOKEN", cookies.getOrDefault("XSRF-TOKEN", "none"));
    }

    /** Sends the cookies and one header of the test's choice, in place of the CSRF header. */
    Api.Answer sendWith(String method, String path, Object body, String header, String value) {
        return remember(api.send(method, path, body, "Cookie", cookieHeader(), header, value));
    }

    /** Opens a path of the server, or a whole URL, and does not follow its redirect. */
    Api.Answer open(String target) {
        HttpRequest request = HttpRequest.newBuilder(URI.create(api.url()).resolve(target))
                .header("Cookie", cookieHeader())
                .build();
        HttpResponse<byte[]> response =
                HTTP.sendAsync(request, HttpResponse.BodyHandlers.ofByteArray()).join();
        return remember(new Api.Answer("GET " + target, response.statusCode(), response.headers(), response.body()));
    }

    private String cookieHeader() {
        return cookies.entrySet().stream().map(Object::toString).collect(Collectors.joining("; "));
    }

    private Api.Answer remember(Api.Answer answer) {
        for (String header : answer.headers().allValues("Set-Cookie")) {
            HttpCookie cookie = HttpCookie.parse(header).get(0);
            cookies.compute(cookie.getName(), (name, old) -> cookie.getValue().isEmpty() ? null : cookie.getValue());
        }
        return answer;
    }
}
