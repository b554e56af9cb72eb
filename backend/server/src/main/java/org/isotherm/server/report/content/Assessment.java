package org.isotherm.server.report.content;

import java.time.Instant;

/** What the engineer makes of a period, with the name and the date that the report prints below it. */
public record Assessment(String text, String author, Instant writtenAt) {}
