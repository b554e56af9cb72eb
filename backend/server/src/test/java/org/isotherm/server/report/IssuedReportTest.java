package org.isotherm.server.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import jakarta.mail.MessagingException;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;
import org.isotherm.server.Api;
import org.isotherm.server.ServerTest;
import org.isotherm.server.access.Caller;
import org.isotherm.server.access.Scope;
import org.isotherm.server.mail.Mailbox;
import org.isotherm.server.memory.Budget;
import org.isotherm.server.memory.Claim;
import org.isotherm.server.memory.NoRoomException;
import org.isotherm.server.memory.Work;
import org.isotherm.server.structure.Site;
import org.isotherm.server.structure.Structure;
import org.isotherm.server.structure.Structures;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.mail.javamail.JavaMailSenderImpl;
import tools.jackson.databind.JsonNode;

/** Issuing reports, by hand and on a schedule. */
class IssuedReportTest extends ServerTest {
    private static final ZoneId ZURICH = ZoneId.of("Europe/Zurich");

    @Autowired
    DueReports due;

    @Autowired
    JdbcClient jdbc;

    @Test
    void anIssuedReportStaysAsItWasForItsOwnViewers() {
        Footbridge site = Footbridge.create(api, "Footbridge", Map.of());
        site.send(0, 100, (values, hour) -> {});
        JsonNode issued = api.post(
                        site.path() + "/reports",
                        Map.of(
                                "from",
                                Footbridge.hour(0).toString(),
                                "to",
                                Footbridge.hour(96).toString(),
                                "assessment",
                                "Nothing to do.",
                                "author",
                                "The duty engineer"))
                .expect(201);
        String path = site.path() + "/reports/" + issued.get("id").asString();
        byte[] pdf = api.send("GET", path + "/pdf", null).bytes();
        assertThat(DigestUtils.sha256Hex(pdf)).isEqualTo(issued.get("sha256").asString());
        assertThat(issued.get("state").asString()).isEqualTo("normal");
        assertThat(Pdf.of(pdf).first())
                .contains("Nothing to do. The duty engineer, ", "Issued on")
                .doesNotContain("No assessment");

        api.delete("/monitors/" + site.monitor()).expect(204);
        api.send("PATCH", site.path(), Map.of("name", "Renamed", "timeZone", "Asia/Tokyo"))
                .expect(200);
        Api owner = Site.limited(api, "viewer", site.id());
        assertThat(owner.items(site.path() + "/reports")).containsExactly(issued);
        assertThat(owner.send("GET", path + "/pdf", null).bytes()).isEqualTo(pdf);

        String other = Footbridge.structure(api, "Other");
        Api stranger = Site.limited(api, "analyst", other);
        stranger.send("GET", path + "/pdf", null).problem(404);
        stranger.send("GET", path.replace(site.id(), other) + "/pdf", null).problem(404);
        Site.limited(api, "analyst", site.id()).delete(path).problem(403);

        jdbc.sql("update issued_report set pdf = pdf || 'x' where structure = ?")
                .param(site.id())
                .update();
        assertThat(api.send("GET", path + "/pdf", null).problem(500)).contains("checksum");
        api.delete(path).expect(204);
        assertThat(api.items(site.path() + "/reports")).isEmpty();
    }

    @Test
    void eachMissedPeriodIsIssuedAndMailedOnceHoweverManyTry() throws MessagingException, IOException {
        String id = Footbridge.structure(api, "Footbridge");
        String path = "/structures/" + id;
        String address = Mailbox.newAddress();
        api.put(path + "/report-schedule", Map.of("every", "month", "day", 3, "recipients", List.of(address, address)))
                .expect(200);
        // Far enough ahead that the server's own task leaves it alone.
        jdbc.sql("update report_schedule set next_from = '2124-03-01' where structure = ?")
                .param(id)
                .update();
        JsonNode next = api.put(path + "/report-schedule/assessment", Map.of("assessment", "Written beforehand."))
                .expect(200)
                .at("/schedule/next");
        assertThat(next.get("from").asString()).isEqualTo("2124-02-29T23:00:00Z");
        assertThat(next.get("to").asString()).isEqualTo("2124-03-31T22:00:00Z");
        assertThat(next.get("dueAt").asString()).isEqualTo("2124-04-03T04:00:00Z");

        due.issue(id, Instant.parse("2124-04-03T03:59:59Z"));
        assertThat(api.items(path + "/reports")).isEmpty();
        Instant afterDowntime = Instant.parse("2124-05-20T00:00:00Z");
        Stream.generate(() -> CompletableFuture.runAsync(
                        () -> due.issue(id, afterDowntime), work -> new Thread(work).start()))
                .limit(3)
                .toList()
                .forEach(CompletableFuture::join);
        due.issue(id, afterDowntime);

        List<JsonNode> issued = api.items(path + "/reports");
        assertThat(issued)
                .extracting(report -> report.get("title").asString())
                .containsExactly("April 2124", "March 2124");
        assertThat(issued.get(0).hasNonNull("assessment")).isFalse();
        assertThat(jdbc.sql("select count(*) from delivery where strpos(payload, ?) > 0")
                        .param(address)
                        .query(Long.class)
                        .single())
                .isEqualTo(2);
        Mailbox.Received march = Mailbox.await(address, 2).stream()
                .filter(mail -> mail.subject().equals("Monitoring report: Footbridge, March 2124"))
                .findFirst()
                .orElseThrow();
        assertThat(march.text()).contains("State at the end of the period: Not known");
        byte[] attached = march.attachments().get(0).getInputStream().readAllBytes();
        assertThat(DigestUtils.sha256Hex(attached))
                .isEqualTo(issued.get(1).get("sha256").asString());
        assertThat(Pdf.of(attached).first()).contains("Written beforehand.");
        assertThat(api.put(
                                path + "/report-schedule/assessment",
                                Map.of("assessment", "Late.", "from", next.get("from")))
                        .problem(409))
                .contains("May 2124");
        assertThat(api.delete(path).problem(409)).contains("issued reports");
        api.delete(path + "/report-schedule").expect(204);
        assertThat(api.get(path + "/report-schedule").hasNonNull("schedule")).isFalse();
    }

    @Test
    void theServerIssuesWhatIsDueByItself() {
        String id = Footbridge.structure(api, "Footbridge");
        String path = "/structures/" + id;
        Map<String, Object> quarterly = Map.of("every", "quarter");
        JsonNode first = api.put(path + "/report-schedule", quarterly).expect(200);
        jdbc.sql("update report_schedule set next_from = next_from - interval '3 months' where structure = ?")
                .param(id)
                .update();
        jdbc.sql("update scheduled_tasks set execution_time = now() where task_name = 'issue-due-reports'")
                .update();

        List<JsonNode> issued = await().atMost(Duration.ofSeconds(90))
                .until(() -> api.items(path + "/reports"), list -> !list.isEmpty());
        assertThat(issued).singleElement().satisfies(report -> {
            assertThat(report.get("to")).isEqualTo(first.at("/schedule/next/from"));
            assertThat(report.get("scheduled").asBoolean()).isTrue();
        });
        assertThat(api.get(path + "/report-schedule")).isEqualTo(first);
    }

    @Test
    void aReportReservesItsMemoryAndIsNotIssuedWithoutIt(@Autowired Reports reports, @Autowired Structures structures) {
        Footbridge site = Footbridge.create(api, "Footbridge", Map.of());
        site.send(0, 100, (values, hour) -> {});
        Structure structure = structures.get(Scope.ALL, site.id());
        ReportRequest request = new ReportRequest(Footbridge.hour(0), Footbridge.hour(96), null, null, null);
        Budget budget = new Budget(256 << 20, Duration.ZERO);

        Claim other = budget.claim("another caller", budget.largest(), 0, Duration.ZERO);
        Work work = budget.beginRequest("analyst");
        try (work) {
            assertThatThrownBy(() -> reports.issue(structure, request, Caller.SYSTEM))
                    .isInstanceOf(NoRoomException.class);
            other.close();
            reports.issue(structure, request, Caller.SYSTEM);
        }
        assertThat(api.items(site.path() + "/reports")).hasSize(1);
        assertThat(budget.reserved()).isZero();
    }

    @Test
    void aScheduleBeginsWithThePeriodThatIsNotDueYet() {
        Instant secondOfApril = Instant.parse("2025-04-02T12:00:00Z");
        assertThat(Every.MONTH.coming(secondOfApril, 1, ZURICH)).isEqualTo(LocalDate.of(2025, 4, 1));
        assertThat(Every.MONTH.coming(secondOfApril, 5, ZURICH)).isEqualTo(LocalDate.of(2025, 3, 1));
        assertThat(Every.QUARTER.coming(secondOfApril, 5, ZURICH)).isEqualTo(LocalDate.of(2025, 1, 1));
        assertThat(Every.QUARTER.coming(Instant.parse("2025-06-30T23:00:00Z"), 5, ZURICH))
                .isEqualTo(LocalDate.of(2025, 4, 1));
    }

    @Test
    void whatCannotBeIssuedOrMailedIsRefused(@Autowired JavaMailSenderImpl sender) {
        String path = "/structures/" + Footbridge.structure(api, "Footbridge");
        assertThat(api.post(path + "/reports", Map.of("assessment", "x".repeat(2001)))
                        .problem(422))
                .contains("'assessment'");
        assertThat(api.post(path + "/reports", Map.of("recipients", List.of("a@b.test\nBcc: c@d.test")))
                        .problem(422))
                .contains("'recipients'");
        assertThat(api.post(path + "/reports", Map.of("from", "2999-01-01T00:00:00Z", "to", "2999-02-01T00:00:00Z"))
                        .problem(422))
                .contains("future");
        assertThat(api.put(path + "/report-schedule", Map.of("every", "month", "day", 31))
                        .problem(422))
                .contains("'day'");
        assertThat(api.put(path + "/report-schedule/assessment", Map.of("assessment", "x"))
                        .problem(404))
                .contains("no schedule");
        Mailbox.withoutServer(
                sender,
                () -> assertThat(api.put(
                                        path + "/report-schedule",
                                        Map.of("every", "month", "recipients", List.of("a@isotherm.test")))
                                .problem(409))
                        .contains("SPRING_MAIL_HOST"));
        assertThat(api.items(path + "/reports")).isEmpty();
    }
}
