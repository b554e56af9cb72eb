package org.isotherm.server.outbox;

/** The ways to deliver a message. Each has one {@link Transport}. */
public enum DestinationType {
    EMAIL,
    SLACK,
    TEAMS,
    PAGERDUTY,
    WEBHOOK
}
