package org.isotherm.core.simulation;

import java.util.Random;

/** A stationary first-order autoregression with mean 0 and variance 1. */
final class Autoregression {
    private final double memory;
    private double value;

    /** {@code memory} is the correlation of neighbouring values. */
    Autoregression(double memory, Random random) {
        this.memory = memory;
        this.value = random.nextGaussian();
    }

    /** A process whose correlation falls to 1/e in this many steps. */
    static Autoregression lasting(double steps, Random random) {
        return new Autoregression(Math.exp(-1 / steps), random);
    }

    /** The next value, from an innovation with mean 0 and variance 1. */
    double next(double innovation) {
        value = memory * value + Math.sqrt(1 - memory * memory) * innovation;
        return value;
    }
}
