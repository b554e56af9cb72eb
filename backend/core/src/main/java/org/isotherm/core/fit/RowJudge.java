package org.isotherm.core.fit;

import org.isotherm.core.reference.RowBatch;

/** One of the checks that look at each reference row in time order. */
@FunctionalInterface
interface RowJudge {
    /** Takes a row, whose arrays are reused for the next one. Some of its outputs may be missing. */
    void take(long row, long time, double[] z, double[] outputs);

    default void takeAll(RowBatch batch, Runnable checkpoint) {
        double[] z = new double[batch.confounders()];
        double[] outputs = new double[batch.outputs()];
        for (int i = 0; i < batch.size(); i++) {
            if (i % 256 == 0) {
                checkpoint.run();
            }
            batch.copy(i, z, outputs);
            take(batch.row(i), batch.time(i), z, outputs);
        }
    }
}
