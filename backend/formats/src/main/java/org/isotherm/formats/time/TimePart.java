package org.isotherm.formats.time;

/** What one column gives to a time that is spread over several, in the order in which the parts are put together. */
public enum TimePart {
    /** A written date, perhaps with its time of day. */
    DATE,
    YEAR,
    MONTH,
    DAY,
    DAY_OF_YEAR,
    /** A written time of day. */
    CLOCK,
    /** A time of day as one number, such as 830 for 08:30. */
    HHMM,
    HHMMSS,
    HOUR,
    MINUTE,
    SECOND,
    MILLISECOND,
    /** AM or PM. */
    HALF_OF_DAY,
    /** An offset or an abbreviation, such as +01:00 or EDT. */
    ZONE,
    /** The same in a table from the United States, where CST and AST have one meaning. */
    US_ZONE
}
