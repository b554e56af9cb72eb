package org.isotherm.server.dataset;

/** A bean that acts on new rows of datasets with times, by whichever route they came. */
@FunctionalInterface
public interface AppendListener {
    /**
     * Called in the transaction of each append that changed something, once the rows are written and while the dataset
     * is locked. Throwing undoes the append.
     *
     * @param earliestTime the time, in microseconds, of the first row that was added or filled
     */
    void appended(String dataset, long earliestTime);
}
