package org.isotherm.server.page;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.isotherm.server.Api;
import org.isotherm.server.mail.Mailbox;
import org.isotherm.server.report.Pdf;
import org.isotherm.server.structure.Site;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StructurePageTest extends BrowserTest {

    @Test
    void anAdminSetsUpAStructureWhoseOwnerSeesNothingElse(@TempDir Path folder) throws IOException {
        Site other = Site.create(api);
        other.damage();
        String name = Api.unique("Dam <b>");
        signIn("admin");
        page.open("/");
        page.click("New structure");
        page.fill("Name", name);
        page.choose("Time zone", "Asia/Tokyo");
        page.click("Create structure");
        page.awaitText("No datasets yet");
        String structure = page.location();

        page.click("Upload a file");
        page.chooseFile(Files.write(folder.resolve("readings.csv"), Site.csv(0, 20, 0)));
        page.click("Store dataset");
        page.awaitText("20 rows ·");

        page.open("/models/" + other.model());
        page.click("More");
        page.click("Share with a structure");
        page.choose("Structure", name);
        page.fill("Name", "twin");
        page.click("Share");
        page.awaitText("A shared copy");
        page.click("Start a monitor");
        page.fill("Name", "Crest");
        page.click("Create monitor");
        page.awaitText("Export scores");
        String mailbox = Mailbox.newAddress();
        api.post(structure + "/recipients", Map.of("type", "email", "email", mailbox))
                .expect(201);
        api.post(page.location() + "/observations", Site.csv(1000, 1020, 0.3)).expect(200);

        page.open("/?search=" + Api.encode(name));
        assertThat(page.table("Structures").get(0)).startsWith(name, "Alarm", "1", "1", "1 of 1");
        page.assertAccessibleEverywhere();

        page.open("/admin");
        page.click("Invite a user");
        page.fill("Name", Api.unique("owner"));
        page.choose("Role", "viewer");
        page.tick("Only in some structures", true);
        page.click("Create link");
        page.awaitText("Choose at least one structure.");
        page.tick(name, true);
        page.click("Create link");
        String link = page.element("dialog pre").getText();
        page.leave();

        page.open(link.substring(link.indexOf('#') + 1));
        page.fill("New password", PASSWORD);
        page.fill("Repeat", PASSWORD);
        page.click("Create account");
        page.click("Show its local times");
        assertThat(page.location()).isEqualTo(structure);
        assertThat(page.table("Alarms")).singleElement().asString().contains("Crest", "2024-04-12 0", "GMT+9");
        assertThat(page.table("Datasets")).map(row -> row.get(0)).containsExactly("Crest", "readings");
        assertThat(page.text()).doesNotContain(other.name());
        page.assertAccessibleEverywhere();
        page.click("Models");
        assertThat(page.table("Models")).singleElement().asString().contains("twin@1");

        page.open(Mailbox.await(mailbox, 1).get(0).text().replaceFirst("(?s).*Open the alarm: \\S+#(\\S+).*", "$1"));
        page.awaitText("Show on the chart");
        assertThat(page.text()).contains("Structural alarm", "Crest");
        page.open(structure + "?tab=reports&from=2024-03-31T15:00:00Z&to=2024-04-30T15:00:00Z");
        assertThat(Pdf.of(page.download("Download this period")).first())
                .contains(name, "April 2024", "Action needed")
                .doesNotContain(other.name());
    }

    @Test
    void pickersOfferNothingOfAnotherStructure() {
        Site here = Site.create(api);
        Site other = Site.create(api);
        signIn("analyst");

        page.open("/datasets/join?dataset=" + here.dataset());
        page.click("Join another dataset");
        assertThat(page.field("Other dataset").getText()).contains(here.name()).doesNotContain(other.name());

        page.open("/models/" + here.model() + "/compare");
        page.awaitText("There is no other model");

        page.open("/models/" + here.model());
        page.click("Effects");
        page.click("Corrected data");
        assertThat(page.field("Dataset").getText()).contains(here.name()).doesNotContain(other.name());
    }

    @Test
    void aMoveShowsWhatGoesAlongAndAUsersLimitCanBeSetAndLifted() {
        Site site = Site.unplaced(api);
        String name = Api.unique("Viaduct");
        String structure = Site.emptyStructure(api, name);
        String colleague = signIn("viewer");
        page.leave();
        signIn("admin");
        page.open("/datasets/" + site.dataset());
        page.click("More");
        page.click("Move to a structure");
        page.choose("Structure", name);
        assertThat(page.table("What moves"))
                .map(row -> row.get(0))
                .containsExactly("dataset", "dataset", "model", "monitor");
        page.click("Move");
        page.awaitText("Moved.");
        assertThat(api.get("/monitors/" + site.monitor()).get("structure").asString())
                .isEqualTo(structure);

        page.open("/admin");
        for (boolean limited : new boolean[] {true, false}) {
            page.click("Edit: " + colleague);
            page.tick("Only in some structures", limited);
            if (limited) {
                page.tick(name, true);
            }
            page.click("Save");
            page.settle();
            assertThat(api.get("/users/" + colleague).get("structures"))
                    .hasToString(limited ? "[\"" + structure + "\"]" : "null");
        }
    }
}
