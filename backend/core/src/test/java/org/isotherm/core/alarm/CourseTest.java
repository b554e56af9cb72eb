package org.isotherm.core.alarm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.isotherm.core.alarm.Escalation.Reason.OTHER_OUTPUT;
import static org.isotherm.core.alarm.Escalation.Reason.WORSE;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Simulated hourly rows of three independent outputs, each shifted by some standard deviations. */
class CourseTest {
    private static final List<String> OUTPUTS = List.of("a", "b", "c");
    private static final double LIMIT = 11.34;
    private static final int WEEK = 7 * 24;

    private static Episode watch(long seed, int hours, IntFunction<double[]> shifts) {
        return watch(EpisodeTracker.State.START, seed, hours, shifts);
    }

    private static Episode watch(EpisodeTracker.State state, long seed, int hours, IntFunction<double[]> shifts) {
        Random random = new Random(seed);
        EpisodeTracker tracker = new EpisodeTracker(new Rule(3, 4, hours), state, ended -> {});
        for (int hour = 0; hour < hours; hour++) {
            double[] parts = Arrays.stream(shifts.apply(hour))
                    .map(shift -> Math.pow(shift + random.nextGaussian(), 2))
                    .toArray();
            double d2 = Arrays.stream(parts).sum();
            long time = TimeUnit.HOURS.toMicros(hour);
            if (d2 > LIMIT) {
                List<String> explainedBy = d2 - parts[0] < LIMIT ? List.of("a") : List.of();
                tracker.flag(hour, time, new Evidence(d2, LIMIT, false, OUTPUTS, parts, new double[0], explainedBy));
            } else {
                tracker.pass(hour, time);
            }
        }
        return tracker.open();
    }

    private static double[] shifts(double a, double b, double c) {
        return new double[] {a, b, c};
    }

    @Test
    void steadyDamageIsHardlyEverEscalatedByNoise() {
        for (double[] steady :
                List.of(shifts(3, 0, 0), shifts(5, 0, 0), shifts(20, 0, 0), shifts(4, 4, 0), shifts(9, 9, 9))) {
            assertThat(IntStream.range(0, 50)
                            .map(seed -> watch(seed, 5 * WEEK, hour -> steady)
                                    .escalations()
                                    .size())
                            .sum())
                    .as("escalations of 50 episodes shifted by %s", Arrays.toString(steady))
                    .isLessThanOrEqualTo(1);
        }
    }

    @Test
    void aSpikeChangesNothingAndHidesNothing() {
        Episode episode = watch(1, 200, hour -> shifts(hour < 150 ? 6 : 30, hour == 2 || hour == 80 ? 1e160 : 0, 0));
        assertThat(episode.escalations()).extracting(each -> each.place().row()).containsExactly(153L);
    }

    @Test
    void fiveWeeksOfWorseningAreAFewEscalations() {
        for (int seed = 0; seed < 20; seed++) {
            assertThat(watch(seed, 5 * WEEK, hour -> shifts(4 + 46.0 * hour / (5 * WEEK), 0, 0))
                            .escalations())
                    .hasSizeBetween(3, 5)
                    .allMatch(each -> each.reason() == WORSE && "a".equals(each.output()));
        }
    }

    @Test
    void anotherOutputTakesOverAfterMonthsOfTheFirst() {
        IntFunction<double[]> shifts = hour -> shifts(20, hour < 20 * WEEK ? 0 : 25, 0);
        assertThat(watch(1, 20 * WEEK, shifts).explainedBy()).isEqualTo("a");
        Episode episode = watch(1, 21 * WEEK, shifts);
        assertThat(episode.leadingChannels(1).get(0).name()).isEqualTo("a");
        assertThat(episode.explainedBy()).isNull();
        assertThat(episode.escalations())
                .extracting(each -> each.place().row(), Escalation::reason, Escalation::output)
                .containsExactly(tuple(20L * WEEK + 5, OTHER_OUTPUT, "b"));
    }

    @Test
    void aReturnCountsAfterCalmerWeeksButNotEveryNight() {
        assertThat(watch(1, 10 * WEEK, hour -> shifts(hour % 24 < 12 ? 40 : 6, 0, 0))
                        .escalations())
                .isEmpty();
        assertThat(watch(1, 5 * WEEK, hour -> shifts(hour < WEEK || hour >= 4 * WEEK ? 40 : 6, 0, 0))
                        .escalations())
                .extracting(each -> each.place().row())
                .containsExactly(4L * WEEK + 3);
    }

    @Test
    void anEpisodeWithoutACourseIsJudgedFromItsPeak() {
        Episode.Place start = new Episode.Place(0, 0);
        Episode stored = new Episode(start, null, new Episode.Peak(start, 400, LIMIT), 9, 0, Map.of("a", 3600.0));
        EpisodeTracker.State state = new EpisodeTracker.State(9, List.of(), 0, stored);
        assertThat(watch(state, 1, 50, hour -> shifts(20, 0, 0)).escalations()).isEmpty();
        assertThat(watch(state, 1, 50, hour -> shifts(50, 0, 0)).escalations()).hasSize(1);
    }
}
