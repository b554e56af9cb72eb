package org.isotherm.server.report.content;

/** The state at a period's end, from the worst to the best. */
public enum Condition {
    ACTION,
    WARNING,
    /** Nothing was being judged. */
    UNKNOWN,
    /** There was no alarm about the structure, but the watch was impaired. */
    IMPAIRED,
    NORMAL
}
