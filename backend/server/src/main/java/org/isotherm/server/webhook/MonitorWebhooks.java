package org.isotherm.server.webhook;

import java.util.List;
import java.util.concurrent.TimeUnit;
import org.isotherm.server.access.Caller;
import org.isotherm.server.access.MonitorDependents;
import org.isotherm.server.audit.AuditLog;
import org.isotherm.server.outbox.TargetRule;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;

/**
 * Deletes a monitor's own webhooks with it. Each is first retired: no route finds it and it takes no new message, but
 * those that are queued, such as the last {@code alarm.closed}, are still sent.
 */
@Component
class MonitorWebhooks implements MonitorDependents {
    private static final Logger LOG = LoggerFactory.getLogger(MonitorWebhooks.class);

    private final JdbcClient jdbc;
    private final AuditLog audit;

    MonitorWebhooks(JdbcClient jdbc, AuditLog audit) {
        this.jdbc = jdbc;
        this.audit = audit;
    }

    @Override
    public List<Dependent> of(String monitor) {
        return jdbc.sql("select * from destination where monitor = ? order by created_at, id")
                .param(monitor)
                .query((row, number) -> {
                    String description = row.getString("description");
                    String name = TargetRule.host(row.getString("address"))
                            + (description.isEmpty() ? "" : " (" + description + ")");
                    return new Dependent("webhook", row.getString("id"), name, row.getString("created_by"));
                })
                .list();
    }

    @Override
    public void deleteWith(String monitor, Caller caller) {
        for (Dependent webhook : of(monitor)) {
            audit.record(caller, "webhook.delete", webhook.id(), webhook.name() + ", with the monitor " + monitor);
        }
        jdbc.sql("update destination set retired = true, monitor = null, kinds = '{}' where monitor = ?")
                .param(monitor)
                .update();
    }

    @Scheduled(initialDelay = 1, fixedDelay = 1, timeUnit = TimeUnit.MINUTES)
    void deleteRetired() {
        try {
            jdbc.sql("""
                    delete from destination w where retired and not (enabled and exists (
                        select from delivery d where d.destination = w.id and d.state = 'PENDING'))""").update();
        } catch (DataAccessException e) {
            LOG.debug("Retired webhooks cannot be deleted; the next round tries again.", e);
        }
    }
}
