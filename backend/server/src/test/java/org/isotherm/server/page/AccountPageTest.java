package org.isotherm.server.page;

import static org.assertj.core.api.Assertions.assertThat;

import org.isotherm.server.Api;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class AccountPageTest extends BrowserTest {
    @Test
    void anInvitedUserChoosesAPasswordAndTheLinkWorksOnce() {
        String name = Api.unique("guest");
        String link = invite(name, "viewer");
        String welcome = link.substring(link.indexOf('#') + 1);
        page.open(welcome);
        page.assertAccessibleEverywhere();
        page.fill("New password", PASSWORD);
        page.fill("Repeat", "another password");
        page.click("Create account");
        page.awaitText("The two passwords differ.");
        page.fill("Repeat", PASSWORD);
        page.click("Create account");
        page.awaitText("Overview");
        assertThat(page.text()).contains(name);

        page.expectRefusal(404);
        page.open(welcome);
        page.awaitText("This link does not work");
    }

    @Test
    void aSharedLinkSurvivesTheSignInWithAChangedPassword() {
        String name = signIn("viewer");
        page.open("/account");
        page.click("Change password");
        page.fill("Current password", PASSWORD);
        page.fill("New password", "the second password");
        page.fill("Repeat", "the second password");
        page.click("Change password");
        page.awaitText("Your password is changed.");
        page.click("Sign out");
        page.awaitText("Forgot your password?");

        page.open("/jobs?state=failed");
        page.expectRefusal(401);
        page.fill("Name", name);
        page.fill("Password", PASSWORD);
        page.click("Sign in");
        page.element("[role=alert]");
        page.assertAccessible();
        page.fill("Password", "the second password");
        page.click("Sign in");
        page.awaitText("Long work goes on in the background");
        assertThat(page.location()).isEqualTo("/jobs?state=failed");
    }

    @Test
    void theThemeAndTheZoneOutlastAReload() {
        signIn("viewer");
        page.open("/account");
        page.choose("Theme", "Dark");
        page.choose("Times", "Europe/Berlin");
        page.reload();
        assertThat(page.element("html").getDomAttribute("data-theme")).isEqualTo("dark");
        assertThat(page.field("Times").getDomProperty("value")).isEqualTo("Europe/Berlin");
    }

    @Test
    void theBrowserKeepsNoModuleThatAnUpgradeWouldOutdate() {
        page.open("/sign-in");
        JsonNode headers = page.script("return Object.fromEntries((await fetch('/app/shell.js')).headers)");
        assertThat(headers.get("cache-control").asString()).isEqualTo("no-cache");
        assertThat(headers.has("last-modified")).isFalse();
    }

    @Test
    void thePolicyStopsInlineScripts() {
        page.open("/sign-in");
        String violated = page.script("""
                        const refusal = new Promise((done) => addEventListener('securitypolicyviolation', done));
                        document.body.append(Object.assign(document.createElement('script'), { text: 'window.ran = 1' }));
                        return window.ran ? 'it ran' : (await refusal).effectiveDirective;
                        """).asString();
        assertThat(violated).startsWith("script-src");
        page.leave();
        page.open("/sign-in");
    }
}
