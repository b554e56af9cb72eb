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
     * @param lastLateTime that of the last such row that is not behind all which were there; the least time if none
     */
    void appended(String dataset, long earliestTime, long lastLateTime);

    /**
     * Called when a correction is made or undone. No row has arrived.
     *
     * @param earliestTime the time, in microseconds, of the first row that the correction covers
     * @param lastTime that of the last
     */
    void corrected(String dataset, long earliestTime, long lastTime);

    /**
     * Called when an append is undone. Rows may have gone, the last ones too.
     *
     * @param earliestTime the time, in microseconds, of the first row that changed or went
     */
    void undone(String dataset, long earliestTime);
}
