package org.isotherm.server.dataset.join;

/** Gives one channel's value at times that never go back, in microseconds. NaN is no value. */
sealed interface Resampler {
    double at(long time);

    /** The straight line between the readings on either side. Nothing is made up before the first or after the last. */
    final class Interpolation implements Resampler {
        private final Readings readings;
        private final long maxGap;
        private long timeBefore;
        private double before = Double.NaN;

        Interpolation(Readings readings, long maxGap) {
            this.readings = readings;
            this.maxGap = maxGap;
        }

        @Override
        public double at(long time) {
            for (; readings.present() && readings.time() <= time; readings.advance()) {
                timeBefore = readings.time();
                before = readings.value();
            }
            if (Double.isNaN(before) || timeBefore == time) {
                return before;
            }
            if (!readings.present() || readings.time() - timeBefore > maxGap) {
                return Double.NaN;
            }
            double share = (double) (time - timeBefore) / (double) (readings.time() - timeBefore);
            return finite(before + (readings.value() - before) * share);
        }
    }

    /** The mean of the readings from the time up to one step later. */
    final class Average implements Resampler {
        private final Readings readings;
        private final long step;

        Average(Readings readings, long step) {
            this.readings = readings;
            this.step = step;
        }

        @Override
        public double at(long time) {
            while (readings.present() && readings.time() < time) {
                readings.advance();
            }
            // Summing about the first value keeps the digits that a large offset would swallow.
            double origin = readings.present() ? readings.value() : Double.NaN;
            double sum = 0;
            long count = 0;
            for (; readings.present() && readings.time() < time + step; readings.advance()) {
                sum += readings.value() - origin;
                count++;
            }
            return finite(origin + sum / (double) count);
        }
    }

    /** Readings near the largest double can overflow, and no stored value is infinite. */
    private static double finite(double value) {
        return Double.isFinite(value) ? value : Double.NaN;
    }
}
