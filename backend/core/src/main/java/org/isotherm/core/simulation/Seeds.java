package org.isotherm.core.simulation;

import java.util.Random;
import java.util.SplittableRandom;

/** Makes generators whose values are the same on every Java version. */
final class Seeds {
    private Seeds() {}

    /** The seed is mixed first, since {@link Random} starts almost alike from neighbouring seeds. */
    static Random random(long seed) {
        return new Random(new SplittableRandom(seed).nextLong());
    }
}
