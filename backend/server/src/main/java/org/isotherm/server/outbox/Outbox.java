package org.isotherm.server.outbox;

import java.util.List;
import org.isotherm.server.web.Ids;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;

/** Where messages enter the queue. One is sent only if the transaction that caused it commits. */
@Component
public class Outbox {
    private final JdbcClient jdbc;
    private final Deliveries deliveries;
    private final Dispatcher dispatcher;

    /**
     * A message to queue.
     *
     * @param subject what it is about; a destination gets the messages about one subject in order
     * @param payload JSON, which the log shows
     * @param content what its transport needs beside the payload, and the log must not show
     */
    public record Item(
            String type,
            String subject,
            String payload,
            @Nullable String content) {
        @Override
        public String toString() {
            return type + " about " + subject;
        }
    }

    Outbox(JdbcClient jdbc, Deliveries deliveries, Dispatcher dispatcher) {
        this.jdbc = jdbc;
        this.deliveries = deliveries;
        this.dispatcher = dispatcher;
    }

    @Transactional(propagation = Propagation.MANDATORY)
    public void add(String destination, Item item) {
        insert(destination, item, true);
    }

    /** Logs a message and sends it at once. If its type ends in {@code .test}, it is not tried again. */
    @Transactional(propagation = Propagation.NEVER)
    public Delivery sendNow(String destination, DestinationType type, Item item) {
        String id = insert(destination, item, false);
        dispatcher.sendNow(id, type);
        return deliveries.get(destination, id);
    }

    /** Forgets the messages of some types about a subject that have not been delivered. */
    public void cancel(String destination, String subject, List<String> types) {
        jdbc.sql("""
                        delete from delivery
                        where destination = :destination and subject = :subject and type in (:types) and state = 'PENDING'""")
                .param("destination", destination)
                .param("subject", subject)
                .param("types", types)
                .update();
    }

    private String insert(String destination, Item item, boolean due) {
        String id = "msg_" + Ids.next();
        jdbc.sql("""
                        insert into delivery (id, destination, subject, type, payload, content, next_attempt)
                        values (?, ?, ?, ?, ?, ?, case when ? then now() else now() + interval '1 minute' end)""")
                .params(id, destination, item.subject(), item.type(), item.payload())
                .param(item.content())
                .param(due)
                .update();
        return id;
    }
}
