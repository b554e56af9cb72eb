package org.isotherm.server.dataset;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isotherm.core.rows.Micros;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.formats.Channel;
import org.isotherm.formats.ReadWarning;
import org.isotherm.server.intake.RowBatch;
import org.isotherm.server.series.Snapshot;
import org.isotherm.server.web.Times;

/** Compares a batch with the dataset as it was, and warns of what may be a slip. For a few rows it reads nothing. */
final class AppendWarnings {
    /** Less than day and month swapped move a date. */
    private static final long FAR = 14 * Micros.DAY;

    private static final int FAR_IN_STEPS = 10;
    private static final int FEWEST_FOR_STEP = 10;
    private static final int MOST_FOR_STEP = 500;
    private static final double OTHER_STEP = 1.5;

    private final Dataset dataset;
    private final Snapshot stored;
    private final RowBatch batch;
    private final List<String> common;
    private final List<ReadWarning> warnings;

    AppendWarnings(Dataset dataset, Snapshot stored, RowBatch batch) {
        this.dataset = dataset;
        this.stored = stored;
        this.batch = batch;
        common = batch.names().stream()
                .filter(Set.copyOf(stored.channels())::contains)
                .toList();
        warnings = new ArrayList<>(batch.warnings());
    }

    List<ReadWarning> all() {
        return warnings;
    }

    void compareChannels(List<String> fresh) {
        if (!fresh.isEmpty()) {
            warn("new-channels", "The dataset did not have these channels before: " + fresh);
            if (common.isEmpty()) {
                warn(
                        "no-common-channel",
                        "These rows have no channel in common with dataset '" + dataset.name()
                                + "'. They may be meant for another, or name their channels differently.");
            }
        }
        for (Channel channel : batch.channels()) {
            String unit = channel.unit() == null
                    ? null
                    : dataset.channel(channel.name()).unit();
            if (unit != null && !unit.equals(channel.unit())) {
                warn(
                        "different-unit",
                        "Channel '%s' is in %s, but the file says %s. Its values are not converted."
                                .formatted(channel.name(), unit, channel.unit()));
            }
        }
        if (!fresh.isEmpty()) {
            compareUnitsInNames(Set.copyOf(fresh));
        }
    }

    /** Where a name ends in its unit, as "T [K]" does, another unit makes another channel. */
    private void compareUnitsInNames(Set<String> fresh) {
        Map<String, Dataset.DatasetChannel> byStem = new HashMap<>();
        dataset.channels().forEach(channel -> byStem.put(stem(channel.name()), channel));
        for (Channel channel : batch.channels()) {
            Dataset.DatasetChannel like = fresh.contains(channel.name()) ? byStem.get(stem(channel.name())) : null;
            if (like != null
                    && like.unit() != null
                    && channel.unit() != null
                    && !like.unit().equals(channel.unit())) {
                warn(
                        "different-unit",
                        "Channel '%s' is in %s, but the file has '%s' in %s. That is a channel of its own."
                                .formatted(like.name(), like.unit(), channel.name(), channel.unit()));
            }
        }
    }

    private static String stem(String name) {
        int bracket = Math.max(name.lastIndexOf('['), name.lastIndexOf('('));
        return bracket > 0 ? name.substring(0, bracket).strip() : name;
    }

    /** @param changed the times of the rows that the batch adds or changes */
    void compareTimes(LongSummaryStatistics changed) {
        if (changed.getCount() == 0) {
            return;
        }
        String check = " Check the logger's clock, the time zone and the order of day and month.";
        Instant first = Micros.instant(changed.getMin());
        Instant last = Micros.instant(changed.getMax());
        Instant start = dataset.start();
        Instant end = dataset.end();
        Instant tomorrow = Times.now().plus(Duration.ofDays(1));
        if (last.isAfter(tomorrow) && (start == null || start.isBefore(tomorrow))) {
            warn("odd-times", "The rows reach into the future, to " + last + "." + check);
        } else if (start != null && end != null) {
            long step = (Times.micros(end) - Times.micros(start)) / Math.max(1, dataset.rows() - 1);
            long far = Math.max(FAR, FAR_IN_STEPS * step);
            long after = changed.getMin() - Times.micros(end);
            long before = Times.micros(start) - changed.getMax();
            if (after > far) {
                warn(
                        "odd-times",
                        "The new rows begin at %s, %d days after the dataset's last row.%s"
                                .formatted(first, after / Micros.DAY, check));
            } else if (before > far) {
                warn(
                        "odd-times",
                        "The new rows end at %s, %d days before the dataset's first row.%s"
                                .formatted(last, before / Micros.DAY, check));
            }
        }
        if (changed.getCount() >= FEWEST_FOR_STEP && !common.isEmpty()) {
            compareSteps(common.get(0));
        }
    }

    /**
     * For rows without times that go behind the last.
     *
     * @param starts the rows at which earlier appends of as many rows began
     */
    void findRepeat(List<Long> starts) {
        if (batch.rows() < 2 || common.size() < batch.channels().size()) {
            return;
        }
        Stream.concat(Stream.of(stored.rows() - batch.rows(), 0L), starts.stream())
                .distinct()
                .filter(start -> start >= 0 && start + batch.rows() <= stored.rows() && isStoredAt(start))
                .findFirst()
                .ifPresent(start -> warn(
                        "repeated-file",
                        "The dataset has just these rows already, from row " + start
                                + " on. Without times they count as new, and are there twice."));
    }

    private boolean isStoredAt(long start) {
        long row = start;
        for (RowBlock block : batch.blocks()) {
            if (!Arrays.deepEquals(
                    block.columns(),
                    stored.read(row, row + block.rows(), common).columns())) {
                return false;
            }
            row += block.rows();
        }
        return true;
    }

    /** Goes by one channel, since a dataset may hold loggers of several rates. */
    private void compareSteps(String channel) {
        long sent = usualStep(batch.blocks().iterator().next(), batch.names().indexOf(channel));
        long usual =
                usualStep(stored.read(Math.max(0, stored.rows() - MOST_FOR_STEP), stored.rows(), List.of(channel)), 0);
        if (sent > 0 && usual > 0 && Math.max(sent, usual) > OTHER_STEP * Math.min(sent, usual)) {
            warn(
                    "different-step",
                    "Channel '%s' has a value every %s in these rows, but every %s in the dataset's last."
                            .formatted(channel, inWords(sent), inWords(usual)));
        }
    }

    /** The median time between a column's first values, or 0 if they are too few. */
    private static long usualStep(RowBlock block, int column) {
        long[] times = IntStream.range(0, block.rows())
                .filter(row -> !Double.isNaN(block.columns()[column][row]))
                .limit(MOST_FOR_STEP)
                .mapToLong(row -> Objects.requireNonNull(block.times())[row])
                .toArray();
        long[] steps = IntStream.range(1, times.length)
                .mapToLong(row -> times[row] - times[row - 1])
                .sorted()
                .toArray();
        return times.length < FEWEST_FOR_STEP ? 0 : steps[steps.length / 2];
    }

    private static String inWords(long micros) {
        double seconds = micros / 1e6;
        double unit = seconds >= 3600 ? 3600 : seconds >= 60 ? 60 : 1;
        String number = new BigDecimal(seconds / unit, new MathContext(3))
                .stripTrailingZeros()
                .toPlainString();
        return number + (unit == 1 ? " s" : unit == 60 ? " min" : " h");
    }

    private void warn(String code, String message) {
        warnings.add(new ReadWarning(code, message));
    }
}
