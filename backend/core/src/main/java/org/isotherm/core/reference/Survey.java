package org.isotherm.core.reference;

import java.time.Duration;
import java.util.Objects;
import java.util.stream.Stream;
import org.isotherm.core.rows.Progress;
import org.isotherm.core.rows.UnusableInputException;
import org.isotherm.core.settings.FitSettings;
import org.isotherm.core.settings.LimitSettings;
import org.isotherm.core.settings.ValidationSettings;
import org.jspecify.annotations.Nullable;

/** One reading of the reference rows that cuts them into the blocks for tuning and for calibration. */
public final class Survey {
    /** Blocks of a length that depends on the number of rows are joined from at most this many pieces. */
    private static final int PIECES = 8192;

    private final FitSettings settings;
    private final @Nullable Blocks tuning;
    private final @Nullable Blocks calibration;
    private final Tally tally;
    private Blocks pieces = Blocks.ofRows(1);

    public Survey(ReferenceRows rows, Progress progress) {
        settings = rows.settings();
        ValidationSettings validation = settings.validation();
        LimitSettings limit = settings.limit();
        Blocks days = blocks(validation.block(), validation.blockRows(), rows.timed(), Duration.ofDays(1));
        Blocks weeks = blocks(limit.block(), limit.blockRows(), rows.timed(), Duration.ofDays(7));
        tuning = days;
        calibration = weeks;
        tally = rows.forEach(true, progress, "Cutting the rows into blocks", batch -> {
            Stream.of(days, weeks, pieces).filter(Objects::nonNull).forEach(blocks -> blocks.add(batch));
            while (pieces.size() > PIECES) {
                pieces = pieces.joined(2);
            }
        });
    }

    public Tally tally() {
        return tally;
    }

    /** Those asked for; else days, if that gives each fold two; else four to a fold, or ten without times. */
    public Blocks tuningBlocks() {
        ValidationSettings validation = settings.validation();
        int folds = validation.foldsOrDefault();
        if (tuning != null && (validation.block() != null || validation.blockRows() != null)) {
            return enough(tuning, validation.holdout() == null ? folds : 2, "validation");
        }
        if (tuning != null && tuning.size() >= 2 * folds) {
            return tuning;
        }
        return enough(about((tuning == null ? 10 : 4) * folds), validation.holdout() == null ? folds : 2, "validation");
    }

    /** Those asked for; else weeks, or tenths of the rows if those are shorter; fifteenths without times. */
    public Blocks calibrationBlocks() {
        LimitSettings limit = settings.limit();
        if (calibration == null) {
            return about(15);
        }
        if (limit.block() != null || limit.blockRows() != null) {
            return enough(calibration, 3, "limit");
        }
        return calibration.size() >= 10 && calibration.medianRows() <= tally.used() / 10.0 ? calibration : about(10);
    }

    /** Consecutive periods that end at these shares of the rows, and one for the rest. */
    public Partition periods(double... shares) {
        return pieces.periods(shares);
    }

    private Blocks about(int count) {
        int each = (pieces.size() + count - 1) / count;
        // Rounding up keeps a sliver from being a block of its own, but must not cost many blocks among few rows.
        return pieces.joined(each > count ? each : Math.max(1, pieces.size() / count));
    }

    private static Blocks enough(Blocks blocks, int least, String parent) {
        if (blocks.size() < least) {
            throw new UnusableInputException("The reference rows make only " + blocks.size() + " blocks, and " + least
                    + " are needed. Shorten " + parent + ".block or " + parent + ".blockRows, or use more rows.");
        }
        return blocks;
    }

    private static @Nullable Blocks blocks(
            @Nullable Duration block, @Nullable Long blockRows, boolean timed, Duration usual) {
        if (blockRows != null) {
            return Blocks.ofRows(blockRows);
        }
        return timed ? Blocks.ofDuration(block == null ? usual : block) : null;
    }
}
