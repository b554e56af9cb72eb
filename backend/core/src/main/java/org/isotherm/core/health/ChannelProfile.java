package org.isotherm.core.health;

import java.util.Set;
import org.isotherm.core.numeric.Decoder;
import org.isotherm.core.numeric.Encoder;
import org.isotherm.core.report.Range;
import org.isotherm.core.rows.Micros;
import org.jspecify.annotations.Nullable;

/**
 * What is normal for one channel. Durations are in microseconds.
 *
 * @param step the usual time from one value to the next; 0 if unknown
 * @param gap how long it may usually be without a value
 * @param stuckValues how many equal values in a row make it stuck
 * @param stuckFor how long they must also last
 * @param jump the least step that can begin a spike
 * @param usual where nearly all of its values lie
 * @param reach how far beyond that a value is still possible
 * @param rest a value at which it may stay for any time, as a rain gauge does at 0
 */
public record ChannelProfile(
        long step,
        long gap,
        long stuckValues,
        long stuckFor,
        double jump,
        Range usual,
        double reach,
        @Nullable Double rest) {
    /** A bound that nothing passes, and that a model file can hold. */
    static final double UNBOUNDED = Double.MAX_VALUE;

    /** Damage moves an output, so it gets far more room, in widths of its usual range, than the weather does. */
    static final double OUTPUT_REACH = 1000;

    static final double INPUT_REACH = 20;

    /** A channel may also reach this multiple of its own size, however little it has varied. */
    private static final double SIZE_REACH = 3;

    /** An error code counts as one only this many widths beyond the usual range. */
    private static final double CODE_REACH = 2;

    private static final Set<Double> NEGATIVE_CODES = Set.of(-99.0, -99.9, -99.99, -127.0);
    private static final Set<Double> CODES_OF_EITHER_SIGN = Set.of(
            999.0, 999.9, 999.99, 6999.0, 7999.0, 9999.0, 9999.9, 32767.0, 32768.0, 65535.0, 99999.0, 999999.0, 1e6);
    private static final double OVERFLOW = 1e30;

    private static final int CAUTIOUS_STUCK_VALUES = 48;
    private static final long CAUTIOUS_STUCK_FOR = 7 * Micros.DAY;

    /**
     * The profile of a channel of which only the range is known. It finds no spikes, and no stuck input, since that
     * may be a reservoir's level.
     */
    public static ChannelProfile cautious(Range usual, boolean output) {
        return new ChannelProfile(
                0,
                0,
                output ? CAUTIOUS_STUCK_VALUES : Long.MAX_VALUE,
                CAUTIOUS_STUCK_FOR,
                UNBOUNDED,
                usual,
                reach(usual, OUTPUT_REACH),
                null);
    }

    /** The profile of a channel of which nothing is known. It can only be missing. */
    public static ChannelProfile unknown() {
        return new ChannelProfile(
                0, 0, Long.MAX_VALUE, 0, UNBOUNDED, new Range(-UNBOUNDED, UNBOUNDED), UNBOUNDED, null);
    }

    public static ChannelProfile read(Decoder in) {
        long step = in.getLong();
        long gap = in.getLong();
        long stuckValues = in.getLong();
        long stuckFor = in.getLong();
        double[] numbers = in.doubles(4);
        double[] rest = in.doubles(in.count(1));
        Decoder.require(
                step >= 0 && gap >= 0 && stuckValues > 1 && stuckFor >= 0 && rest.length <= 1,
                "a channel's profile has an impossible count");
        Decoder.require(
                numbers[0] > 0 && numbers[1] <= numbers[2] && numbers[3] > 0,
                "a channel's profile has an impossible size");
        return new ChannelProfile(
                step,
                gap,
                stuckValues,
                stuckFor,
                numbers[0],
                new Range(numbers[1], numbers[2]),
                numbers[3],
                rest.length == 0 ? null : rest[0]);
    }

    public void write(Encoder out) {
        out.putLong(step);
        out.putLong(gap);
        out.putLong(stuckValues);
        out.putLong(stuckFor);
        out.putDoubles(jump, usual.min(), usual.max(), reach);
        out.putInt(rest == null ? 0 : 1);
        if (rest != null) {
            out.putDoubles(rest);
        }
    }

    /** Whether loggers write this number in place of a value. */
    static boolean isErrorCode(double value) {
        double size = Math.abs(value);
        return size >= 99
                && (size >= OVERFLOW || CODES_OF_EITHER_SIGN.contains(size) || NEGATIVE_CODES.contains(value));
    }

    static double reach(Range usual, double widths) {
        double size = Math.max(Math.abs(usual.min()), Math.abs(usual.max()));
        return usual.width() > 0 ? Math.min(UNBOUNDED, Math.max(widths * usual.width(), SIZE_REACH * size)) : UNBOUNDED;
    }

    boolean impossible(double value) {
        double beyond = Math.max(usual.min() - value, value - usual.max());
        return beyond > reach || (beyond > CODE_REACH * usual.width() && isErrorCode(value));
    }

    boolean restsAt(double value) {
        return rest != null && rest == value;
    }
}
