package org.isotherm.server.notification.format;

import org.isotherm.server.outbox.DestinationType;
import org.isotherm.server.outbox.Outbox;

/** Writes messages for one type of destination. Declare it as a bean. */
public interface Format {
    DestinationType type();

    /**
     * The message as the outbox takes it.
     *
     * @param event what the log calls it
     * @param incident the key that later messages about the same alarms have too
     */
    Outbox.Item write(String event, String incident, Message message);
}
