package org.isotherm.server.series;

/** What becomes of a value for a cell that holds another. */
public enum OnConflict {
    /** Nothing of its batch is stored. */
    REFUSE,
    /** The stored value stays. */
    KEEP,
    /** The new value takes its place. */
    REPLACE
}
