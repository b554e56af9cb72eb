package org.isotherm.formats;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A look at a file before it is stored.
 *
 * @param format as in {@link ReadResult}, or null if the file was not recognised
 * @param settings the settings, given or detected, as far as reading came
 * @param columns the name of every column, times and text too: the values for {@code timeColumn} and its like
 * @param rows the first rows, in the file's order
 * @param lines the first lines of a text file or a sheet as they stand, to choose {@code headerRow} by
 * @param choices the values that the file offers for an option, such as {@code sheet} or {@code timeFormat}
 * @param complete whether the whole file was looked at; if not, reading it may bring more warnings
 * @param problem why the file would be refused with these settings, or null
 */
public record Preview(
        @Nullable String format,
        ReadOptions settings,
        List<String> columns,
        List<Channel> channels,
        List<Row> rows,
        List<String> lines,
        Map<String, List<String>> choices,
        List<ReadWarning> warnings,
        boolean complete,
        @Nullable Problem problem) {

    /** The values are by channel, in the channels' order; null is a missing value. */
    public record Row(@Nullable Instant time, Map<String, @Nullable Double> values) {}

    /** The cause of a refusal, and the option that settles it if there is one. */
    public record Problem(String message, @Nullable String option) {}
}
