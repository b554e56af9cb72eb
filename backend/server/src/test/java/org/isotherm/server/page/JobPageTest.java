package org.isotherm.server.page;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import org.isotherm.core.rows.UnusableInputException;
import org.isotherm.server.Api;
import org.isotherm.server.access.Caller;
import org.isotherm.server.access.Scope;
import org.isotherm.server.job.JobContext;
import org.isotherm.server.job.JobType;
import org.isotherm.server.job.Jobs;
import org.isotherm.server.job.ScriptedJob;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;

class JobPageTest extends BrowserTest {
    @Autowired
    Jobs jobs;

    @Autowired
    ScriptedJob scripted;

    @Test
    void aRunningJobShowsItsProgressAndIsCancelled() {
        signIn("analyst");
        String name = Api.unique("endless");
        String id = submit(name, context -> {
            while (true) {
                context.progress().report(0.4, "summing");
                LockSupport.parkNanos(20_000_000);
            }
        });
        try {
            page.open("/jobs?state=queued,running");
            page.click(name);
            page.awaitText("40%");
            page.assertAccessibleEverywhere();
            page.click("Cancel");
            page.awaitText("The job was cancelled.");
            assertThat(api.get("/jobs/" + id).get("state").asString()).isEqualTo("cancelled");
        } finally {
            api.post("/jobs/" + id + "/cancel", null);
        }
    }

    @Test
    void aFailedJobSaysWhy() {
        String id = submit(Api.unique("failing"), context -> {
            throw new UnusableInputException("The output <f1> is constant.");
        });
        signIn("viewer");
        page.open("/jobs/" + id + "?open");
        assertThat(page.element("[role=alert]").getText()).isEqualTo("The output <f1> is constant.");
    }

    private String submit(String name, Function<JobContext, JobType.Outcome> script) {
        scripted.scripts.put(name, script);
        return jobs.submit(scripted, name, name, Scope.only(null), Caller.SYSTEM)
                .id();
    }
}
