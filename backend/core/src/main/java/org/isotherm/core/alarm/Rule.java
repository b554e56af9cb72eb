package org.isotherm.core.alarm;

import org.isotherm.core.rows.UnusableInputException;

/**
 * When flagged rows become an alarm. A row meets the rule if at least {@code exceed} of the last {@code of} scored
 * rows, itself included, are flagged. An episode ends once {@code quiet} scored rows in a row have not met it.
 */
public record Rule(int exceed, int of, int quiet) {
    public static final Rule DEFAULT = new Rule(3, 4, 24);

    private static final int LONGEST_WINDOW = 10_000;

    public Rule {
        if (of < 1 || of > LONGEST_WINDOW) {
            throw new UnusableInputException("rule.of must be from 1 to " + LONGEST_WINDOW + ", not " + of + ".");
        }
        if (exceed < 1 || exceed > of) {
            throw new UnusableInputException("rule.exceed must be from 1 to rule.of (" + of + "), not " + exceed + ".");
        }
        if (quiet < 1) {
            throw new UnusableInputException("rule.quiet must be 1 or more, not " + quiet + ".");
        }
    }
}
