package org.isotherm.formats.read;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.isotherm.core.rows.UnusableInputException;
import org.isotherm.formats.Preview;
import org.isotherm.formats.ReadLimits;
import org.isotherm.formats.ReadOptions;
import org.isotherm.formats.ReadResult;
import org.isotherm.formats.ReadWarning;
import org.isotherm.formats.RowSink;
import org.isotherm.formats.TooLargeException;
import org.isotherm.formats.finding.Findings;
import org.isotherm.formats.finding.Refusal;
import org.isotherm.formats.read.Reading.Purpose;
import org.isotherm.formats.timing.ReadContext;

/**
 * Reads a monitoring file of any supported format. A fault of the file is an {@link UnusableInputException} or a
 * {@link TooLargeException}; an {@link IOException} is a fault of this machine's disk. What the sink throws passes
 * through unchanged.
 */
public final class DataFiles {
    private DataFiles() {}

    /** Delivers at least one row, in time order. Rows of the same time keep the file's order, and none is dropped. */
    public static ReadResult read(Path file, ReadOptions options, ReadLimits limits, RowSink sink) throws IOException {
        return read(ArrivingFile.of(file), options, limits, sink);
    }

    /** The same for a file that is still being written. */
    public static ReadResult read(ArrivingFile file, ReadOptions options, ReadLimits limits, RowSink sink)
            throws IOException {
        return read(file, new ReadContext(options, limits, false), sink);
    }

    /** The same with a context that has not been used yet. */
    public static ReadResult read(ArrivingFile file, ReadContext context, RowSink sink) throws IOException {
        return read(file, context, Purpose.TIME_ORDER, sink);
    }

    /** Delivers the rows in the file's order. Long tables, and files with different channels, are joined in time order. */
    public static ReadResult readInFileOrder(Path file, ReadOptions options, ReadLimits limits, RowSink sink)
            throws IOException {
        return readInFileOrder(file, new ReadContext(options, limits, false), sink);
    }

    /** The same with a context that has not been used yet. */
    public static ReadResult readInFileOrder(Path file, ReadContext context, RowSink sink) throws IOException {
        return read(ArrivingFile.of(file), context, Purpose.FILE_ORDER, sink);
    }

    /**
     * Looks at the start of a file. What would make it unusable is reported in the preview, not thrown.
     *
     * @param partial whether these are only the first bytes of a longer file
     * @param rows how many rows to show
     */
    public static Preview preview(Path file, ReadOptions options, ReadLimits limits, boolean partial, int rows)
            throws IOException {
        return preview(file, options, limits, partial, rows, context -> {});
    }

    /** The same, where {@code prepare} tells the context what is known beside the options. */
    public static Preview preview(
            Path file, ReadOptions options, ReadLimits limits, boolean partial, int rows, Consumer<ReadContext> prepare)
            throws IOException {
        Report report = new Report(options);
        FirstRows first = new FirstRows(rows);
        Refusal refusal = null;
        Reading reading = null;
        try (Scratch scratch = new Scratch(limits.scratch())) {
            ReadContext context = new ReadContext(options, limits, partial);
            prepare.accept(context);
            reading = new Reading(context, Purpose.PREVIEW, first, scratch, report);
            reading.run(ArrivingFile.of(file));
        } catch (Refusal e) {
            refusal = e;
        }
        boolean complete = reading != null && reading.sawAll();
        Map<String, List<String>> choices = report.choices();
        List<ReadWarning> warnings = report.warnings();
        Preview.Problem problem = null;
        if (refusal != null) {
            if (refusal.option() != null && !refusal.choices().isEmpty()) {
                choices.put(refusal.option(), refusal.choices());
            }
            // Only an ambiguity offers choices after rows have been read, and later rows may settle it.
            if (!complete && !first.rows().isEmpty() && !refusal.choices().isEmpty()) {
                warnings.add(new ReadWarning(
                        "unsettled",
                        "Unless the rest of the file settles this, it will be refused. " + refusal.getMessage()));
            } else {
                problem = new Preview.Problem(String.valueOf(refusal.getMessage()), refusal.option());
            }
        }
        Findings leading = report.leading();
        return new Preview(
                leading.format(),
                report.settings(),
                leading.columns(),
                first.channels(),
                first.rows(),
                leading.lines(),
                choices,
                warnings,
                complete,
                problem);
    }

    private static ReadResult read(ArrivingFile file, ReadContext context, Purpose purpose, RowSink sink)
            throws IOException {
        try (Scratch scratch = new Scratch(context.limits().scratch())) {
            return new Reading(context, purpose, sink, scratch, new Report(context.options())).run(file);
        }
    }
}
