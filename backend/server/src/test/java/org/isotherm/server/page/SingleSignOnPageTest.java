package org.isotherm.server.page;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.isotherm.server.Api;
import org.isotherm.server.ServerTest;
import org.isotherm.server.account.OtherServer;
import org.isotherm.server.account.TestProvider;
import org.isotherm.server.database.Database;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.beans.factory.annotation.Autowired;

class SingleSignOnPageTest extends ServerTest {
    @Test
    void theButtonSignsInThroughTheProviderAndKeepsASharedLink(@Autowired Database shared, @TempDir Path home)
            throws Exception {
        Chromium chromium = Chromium.shared();
        String name = Api.unique("colleague");
        try (TestProvider provider = new TestProvider();
                OtherServer server = OtherServer.start(
                        shared,
                        null,
                        home,
                        provider.settings("isotherm.oidc.role=viewer", "isotherm.oidc.label=Campus"))) {
            provider.admit(name);
            Browser page = new Browser(chromium, server.api().url());
            try {
                page.open("/jobs?state=failed");
                page.assertAccessibleEverywhere();
                page.click("Continue with Campus");
                page.awaitText("Long work goes on in the background");
                assertThat(page.location()).isEqualTo("/jobs?state=failed");
                page.click(name);
                page.awaitText("single sign-on");
                page.assertNoConsoleErrors();
            } finally {
                page.leave();
            }
        }
    }
}
