package org.isotherm.server.page;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.YearMonth;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Map;
import org.isotherm.server.Api;
import org.isotherm.server.mail.Mailbox;
import org.isotherm.server.report.Pdf;
import org.isotherm.server.structure.Site;
import org.junit.jupiter.api.Test;

/** A structure's tab of reports. */
class ReportPageTest extends BrowserTest {
    private static final String ZONE = "Pacific/Auckland";

    @Test
    void anAnalystDownloadsIssuesAndSchedulesInTheStructuresZone() {
        String path = "/structures/"
                + api.post("/structures", Map.of("name", Api.unique("Viaduct"), "timeZone", ZONE))
                        .expect(201)
                        .get("id")
                        .asString();
        String lastMonth = YearMonth.now(ZoneId.of(ZONE))
                .minusMonths(1)
                .format(DateTimeFormatter.ofPattern("MMMM uuuu", Locale.ENGLISH));
        String analyst = signIn("analyst");
        page.open(path);
        page.click("Reports");
        assertThat(Pdf.of(page.download("Download " + lastMonth)).first())
                .contains(lastMonth + " State", "No assessment");

        page.click("Issue with an assessment");
        page.fill("Assessment", "<b>Sound</b> as far as we can tell.");
        page.fill("Mail it to", "nobody");
        page.expectRefusal(422);
        page.click("Issue");
        assertThat(page.errorAt("Mail it to")).contains("nobody", "not an e-mail address");
        String owner = Mailbox.newAddress();
        page.fill("Mail it to", owner);
        page.click("Issue");
        page.awaitText("Not known");
        assertThat(page.table("Issued reports").get(0)).startsWith(lastMonth, "Not known", analyst);
        assertThat(Pdf.of(page.download("Download " + lastMonth)).first()).contains("<b>Sound</b> as far as");
        assertThat(Mailbox.await(owner, 1).get(0).subject()).endsWith(lastMonth);

        page.fill("From", "2024-03-04");
        page.fill("To", "2024-03-10");
        assertThat(Pdf.of(page.download("Download this period")).first()).contains("4 March 2024 to 10 March 2024");

        page.click("Schedule reports");
        page.choose("Every", "Quarter");
        page.fill("Mail it to", owner);
        page.click("Save");
        page.awaitText("Every quarter");
        page.click("Write the assessment");
        page.fill("Assessment", "Written beforehand.");
        page.click("Save");
        page.awaitNoText("None yet");
        page.awaitText("Written beforehand.");
        page.assertAccessibleEverywhere();
        page.click("End");
        page.click("End it");
        page.awaitText("Have a report issued");

        signIn("viewer");
        page.open(path + "?tab=reports");
        assertThat(Pdf.of(page.download(lastMonth)).first()).contains(analyst);
        assertThat(page.text()).doesNotContain("Schedule", "Issue with");
    }

    @Test
    void aViewerExportsAMonitorsAlarms() {
        Site site = Site.create(api);
        String alarm = site.damage();
        signIn("viewer");
        page.open("/monitors/" + site.monitor());

        assertThat(new String(page.download("Export alarms"), UTF_8))
                .startsWith("id,monitor,")
                .contains(alarm);
    }
}
