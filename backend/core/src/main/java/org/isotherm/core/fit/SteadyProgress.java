package org.isotherm.core.fit;

import org.isotherm.core.rows.Progress;

/**
 * Passes on reports that come from several threads and very often: one at a time, never backwards, and not too many.
 */
final class SteadyProgress implements Progress {
    private static final long PAUSE_NANOS = 20_000_000;

    private final Progress listener;
    private volatile String lastStage = "";
    private volatile long lastTime;
    private double reached;

    SteadyProgress(Progress listener) {
        this.listener = listener;
    }

    @Override
    public void report(double fraction, String stage) {
        if (!stage.equals(lastStage) || System.nanoTime() - lastTime > PAUSE_NANOS) {
            pass(fraction, stage);
        }
    }

    private synchronized void pass(double fraction, String stage) {
        reached = Math.min(1, Math.max(reached, fraction));
        // The time is noted afterwards, so that a listener that cancels is heard by every thread.
        listener.report(reached, stage);
        lastStage = stage;
        lastTime = System.nanoTime();
    }
}
