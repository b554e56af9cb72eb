package org.isotherm.core.rows;

import java.util.concurrent.CancellationException;

/** Hears how far long work has come, and may stop it. Work reports several times a second, from any thread. */
@FunctionalInterface
public interface Progress {
    /** Ignores reports and never cancels. */
    Progress NONE = (fraction, stage) -> {};

    /**
     * Takes one report.
     *
     * @param fraction the share of the work done, from 0 to 1
     * @param stage what is being done, in words for the user
     * @throws CancellationException to stop the work
     */
    void report(double fraction, String stage);

    /** The progress of a step that makes up the given stretch of this work. */
    default Progress part(double from, double to) {
        return (fraction, stage) -> report(from + (to - from) * fraction, stage);
    }
}
