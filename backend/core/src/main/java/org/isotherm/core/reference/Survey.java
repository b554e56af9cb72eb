package org.isotherm.core.reference;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.isotherm.core.rows.UnusableInputException;
import org.isotherm.core.settings.FitSettings;
import org.isotherm.core.settings.LimitSettings;
import org.isotherm.core.settings.ValidationSettings;
import org.jspecify.annotations.Nullable;

/** The count of the reference rows, and the blocks that they are cut into for tuning and for calibration. */
public final class Survey {
    private final FitSettings settings;
    private final @Nullable Blocks tuning;
    private final @Nullable Blocks calibration;
    private final Tally tally;

    /** Thousands of equally long blocks, from which those of a length that depends on the rows are joined. */
    private final Blocks pieces;

    private Survey(
            FitSettings settings, Tally tally, Blocks pieces, @Nullable Blocks tuning, @Nullable Blocks calibration) {
        this.settings = settings;
        this.tally = tally;
        this.pieces = pieces;
        this.tuning = tuning;
        this.calibration = calibration;
    }

    /** The pass whose result {@link #of(FitSettings, boolean, List, Tally)} takes. */
    public static Pass<List<Blocks>> pass(FitSettings settings, boolean timed) {
        return new BlocksPass(Stream.of(Blocks.ofRows(1), days(settings, timed), weeks(settings, timed))
                .filter(Objects::nonNull)
                .toList());
    }

    public static Survey of(FitSettings settings, boolean timed, List<Blocks> cuts, Tally tally) {
        return new Survey(
                settings,
                tally,
                cuts.get(0),
                days(settings, timed) == null ? null : cuts.get(1),
                weeks(settings, timed) == null ? null : cuts.get(cuts.size() - 1));
    }

    private static @Nullable Blocks days(FitSettings settings, boolean timed) {
        return blocks(settings.validation().block(), settings.validation().blockRows(), timed, Duration.ofDays(1));
    }

    private static @Nullable Blocks weeks(FitSettings settings, boolean timed) {
        return blocks(settings.limit().block(), settings.limit().blockRows(), timed, Duration.ofDays(7));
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

    /** About this many blocks of equally many rows. */
    public Blocks about(int count) {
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
