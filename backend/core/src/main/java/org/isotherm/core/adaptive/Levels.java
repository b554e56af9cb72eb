package org.isotherm.core.adaptive;

/** What an {@link AdaptiveFilter} remembers, in the outputs' units. It is changed in place, by one thread. */
public final class Levels {
    /** The time of the last row, in microseconds. */
    public long time;

    /** ℓ, the recent level of the residuals. */
    public final double[] level;

    /** The level of the last hours, which knows of a sudden change before ℓ does. */
    public final double[] quick;

    /** The level that drift is judged from: 0, until an analyst accepts another. */
    public final double[] accepted;

    /** The share of the last hours' rows that a fixed chart around the accepted level would flag. */
    public double exceeding;

    /** The levels at some time, with none accepted. */
    public Levels(long time, double[] level) {
        this.time = time;
        this.level = level.clone();
        quick = level.clone();
        accepted = new double[level.length];
    }

    /** Makes the present level the accepted one. */
    public void accept() {
        if (exceeding > AdaptiveFilter.MOSTLY / 2) {
            System.arraycopy(quick, 0, level, 0, level.length);
        }
        System.arraycopy(level, 0, accepted, 0, level.length);
        exceeding = 0;
    }
}
