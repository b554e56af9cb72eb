package org.isotherm.server.dataset.join;

import java.util.List;

/** Gives one channel's values at times that never go back, in microseconds. NaN is no value. */
sealed interface Resampler {
    /** One value for each of the new channels, in an array that the next call may overwrite. */
    double[] at(long time);

    /** The straight line between the readings on either side. Nothing is made up before the first or after the last. */
    final class Interpolation implements Resampler {
        private final Readings readings;
        private final long maxGap;
        private final double[] result = new double[1];
        private long timeBefore;
        private double before = Double.NaN;

        Interpolation(Readings readings, long maxGap) {
            this.readings = readings;
            this.maxGap = maxGap;
        }

        @Override
        public double[] at(long time) {
            result[0] = interpolate(time);
            return result;
        }

        private double interpolate(long time) {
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

    /** Statistics of the readings from the time up to one step later. */
    final class Interval implements Resampler {
        private final Readings readings;
        private final long step;
        private final List<Statistic> statistics;
        private final double[] result;

        Interval(Readings readings, long step, List<Statistic> statistics) {
            this.readings = readings;
            this.step = step;
            this.statistics = statistics;
            result = new double[statistics.size()];
        }

        @Override
        public double[] at(long time) {
            while (readings.present() && readings.time() < time) {
                readings.advance();
            }
            // Summing about the first value keeps the digits that a large offset would swallow.
            double origin = readings.present() ? readings.value() : Double.NaN;
            double sum = 0;
            double squares = 0;
            double count = 0;
            double min = Double.POSITIVE_INFINITY;
            double max = Double.NEGATIVE_INFINITY;
            for (; readings.present() && readings.time() < time + step; readings.advance()) {
                double value = readings.value();
                sum += value - origin;
                squares += (value - origin) * (value - origin);
                min = Math.min(min, value);
                max = Math.max(max, value);
                count++;
            }
            double mean = origin + sum / count;
            double deviations = Math.max(0, squares - sum * sum / count);
            for (int index = 0; index < result.length; index++) {
                result[index] = finite(
                        switch (statistics.get(index)) {
                            case MEAN -> mean;
                            case RMS -> Math.hypot(mean, Math.sqrt(deviations / count));
                            case STANDARD_DEVIATION -> Math.sqrt(deviations / (count - 1));
                            case MIN -> min;
                            case MAX -> max;
                            case PEAK_TO_PEAK -> max - min;
                        });
            }
            return result;
        }
    }

    /** No stored value is infinite, as one from an empty interval or from readings near the largest double would be. */
    private static double finite(double value) {
        return Double.isFinite(value) ? value : Double.NaN;
    }
}
