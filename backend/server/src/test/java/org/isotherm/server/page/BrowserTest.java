package org.isotherm.server.page;

import java.util.Map;
import org.isotherm.server.Api;
import org.isotherm.server.ServerTest;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/**
 * The base of tests that use the page in real Chromium. Each starts signed out, in the light theme, on a wide screen.
 * It fails on any error in the console, and on any serious axe-core finding in the view it ends on.
 */
abstract class BrowserTest extends ServerTest {
    static final String PASSWORD = "a password for tests";

    protected Browser page;

    @BeforeEach
    void openBrowser() {
        page = new Browser(Chromium.shared(), api.url());
    }

    @AfterEach
    void checkPage() {
        if (page != null) {
            try {
                page.assertNoConsoleErrors();
                page.assertAccessible();
            } finally {
                page.leave();
            }
        }
    }

    /** Signs in as a new user with this role, and returns their name. */
    String signIn(String role) {
        String name = Api.unique(role);
        String link = invite(name, role);
        String token = link.substring(link.indexOf("token=") + "token=".length());
        page.open("/sign-in");
        page.script("""
                const { post } = await import('/client/http.js');
                await post('/links/accept', { token: arguments[0], password: arguments[1] });
                await (await import('/app/session.js')).session.refresh();
                """, token, PASSWORD);
        return name;
    }

    /** The one-time link for a new user. */
    String invite(String name, String role) {
        return api.post("/invitations", Map.of("name", name, "role", role))
                .expect(201)
                .get("link")
                .asString();
    }
}
