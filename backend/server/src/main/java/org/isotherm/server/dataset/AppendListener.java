package org.isotherm.server.dataset;

/**
 * A bean that acts on changed rows of datasets with times, by whichever route they changed. It is called in the
 * transaction of the change, once that is written and while the dataset is locked. Throwing undoes the change.
 */
public interface AppendListener {

    /**
     * Called for each append that changed something.
     *
     * @param earliestTime the time, in microseconds, of the first row that was added or filled
     */
    void appended(String dataset, long earliestTime);

    /**
     * Called when a correction is made or undone. No row has arrived.
     *
     * @param earliestTime the time, in microseconds, of the first row that the correction covers
     */
    void corrected(String dataset, long earliestTime);
}
