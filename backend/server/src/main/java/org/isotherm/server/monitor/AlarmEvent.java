package org.isotherm.server.monitor;

/**
 * Something has happened to an alarm. Listeners run in the transaction that caused it, under the monitor's lock, so they
 * only queue.
 *
 * @param alarm as it is afterwards
 */
public record AlarmEvent(Type type, Alarm alarm) {

    /** What has happened. An open alarm that is withdrawn is closed. */
    public enum Type {
        OPENED,
        ESCALATED,
        ACKNOWLEDGED,
        CLOSED,
        REOPENED
    }
}
