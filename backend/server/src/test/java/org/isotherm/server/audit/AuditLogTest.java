package org.isotherm.server.audit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.isotherm.server.Api;
import org.isotherm.server.ServerTest;
import org.isotherm.server.access.Caller;
import org.isotherm.server.access.Role;
import org.isotherm.server.access.Scope;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.transaction.support.TransactionTemplate;
import tools.jackson.databind.JsonNode;

class AuditLogTest extends ServerTest {
    private final Caller caller = new Caller(Api.unique("auditor"), Role.ANALYST, null, Scope.ALL);
    private final String own = "/audit?actor=" + caller.name();

    @Autowired
    AuditLog audit;

    @Test
    void anEntryFallsWithItsTransaction(@Autowired TransactionTemplate transaction) {
        transaction.executeWithoutResult(status -> {
            audit.record(caller, "dataset.delete", "undone", null);
            status.setRollbackOnly();
        });
        transaction.executeWithoutResult(status -> audit.record(caller, "dataset.delete", "done", null));
        assertThat(subjects(own)).containsExactly("done");
    }

    @Test
    void newEntriesDoNotShiftLaterPages() {
        List.of("a", "b", "c").forEach(subject -> audit.record(caller, "model.create", subject, null));
        String next = api.get(own + "&limit=2").get("next").asString();
        audit.record(caller, "model.create", "d", null);

        JsonNode last = api.get(own + "&limit=2&cursor=" + next);
        assertThat(last.get("items").findValuesAsString("subject")).containsExactly("a");
        assertThat(last.get("next").isNull()).isTrue();
    }

    @Test
    void filtersByActionSubjectAndTime() {
        audit.record(caller, "model.create", "a'%", "with a \0 in it");
        audit.record(caller, "dataset.create", "b", null);
        String second = api.items(own).get(0).get("time").asString();

        assertThat(subjects(own + "&action=model.")).containsExactly("a'%");
        assertThat(subjects(own + "&action=%25")).isEmpty();
        assertThat(subjects(own + "&subject=" + Api.encode("a'%"))).containsExactly("a'%");
        assertThat(subjects(own + "&from=" + second)).containsExactly("b");
        assertThat(subjects(own + "&to=" + second)).containsExactly("a'%");
        assertThat(api.send("GET", own + "&from=yesterday", null).problem(400)).contains("from");
    }

    private List<String> subjects(String path) {
        return api.items(path).stream()
                .map(entry -> entry.get("subject").asString())
                .toList();
    }
}
