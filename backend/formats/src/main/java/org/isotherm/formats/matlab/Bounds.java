package org.isotherm.formats.matlab;

import org.isotherm.formats.ReadLimits;
import org.isotherm.formats.TooLargeException;
import org.isotherm.formats.finding.Refusal;
import org.isotherm.formats.finding.Words;

/** How much a MATLAB file of either version may hold. */
final class Bounds {
    /** Structs may lie so deep in structs. */
    static final int DEEPEST = 32;

    /** A file may have so many variables, fields and cells. */
    private static final int MOST = 2_000_000;

    private Bounds() {}

    /** Refuses a file whose walk has reached this depth and so many arrays. */
    static void check(int depth, int arrays) {
        if (depth > DEEPEST || arrays > MOST) {
            throw new Refusal("The MATLAB file nests deeper than " + DEEPEST + " levels, or has more than "
                    + Words.count(MOST, "array") + ".");
        }
    }

    static TooLargeException tooLarge(ReadLimits limits) {
        return new TooLargeException("A MATLAB file is read in memory, and this one's arrays exceed the limit of "
                + Words.count(limits.inMemoryBytes(), "byte")
                + ". Split it into files in a zip, or export it as text.");
    }
}
