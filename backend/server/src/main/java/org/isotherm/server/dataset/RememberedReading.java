package org.isotherm.server.dataset;

import java.io.IOException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.LongUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.isotherm.core.rows.Micros;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.formats.Preview;
import org.isotherm.formats.ReadLimits;
import org.isotherm.formats.ReadOptions;
import org.isotherm.formats.ReadResult;
import org.isotherm.formats.read.ArrivingFile;
import org.isotherm.formats.read.DataFiles;
import org.isotherm.formats.time.TimeFormat;
import org.isotherm.formats.time.Zones;
import org.isotherm.formats.timing.ReadContext;
import org.isotherm.server.dataset.Dataset.SourceFile;
import org.isotherm.server.intake.ReadPlan;
import org.isotherm.server.intake.RowBatch;
import org.isotherm.server.series.Snapshot;
import org.isotherm.server.web.Times;
import org.jspecify.annotations.Nullable;

/**
 * Reads a file for a dataset as its first file was read. An option that is given now always wins.
 *
 * <p>The zone, the markers and {@code validFrom} are facts about the logger, and hold for any file. The order of dates
 * holds unless the file's own dates rule it out. The other options describe one program's files and would misread
 * another's, so the file's start is read with and without them, and the better reading is taken.
 */
final class RememberedReading implements ReadPlan {
    /** These are about one file's period. */
    private static final Set<String> FORGOTTEN = Set.of("timeStart", "validTo");

    /** Without these, other rows would be read, perhaps under the same names. */
    private static final Set<String> SELECTING = Set.of("onlySensor", "sheet", "variable", "member");

    /** Kept even if they were detected, since the few rows of a later file may not show them. */
    private static final Set<String> FOUND_AND_KEPT = Set.of("sensorColumn", "valueColumn", "onlySensor", "timeParts");

    private static final int ROWS_COMPARED = 50;

    private final @Nullable SourceFile source;
    private final Supplier<Snapshot> stored;
    private final ReadOptions forAnyFile;
    private final ReadOptions likeTheFirst;
    private final boolean formatIsGiven;

    /** @param stored the dataset's rows, which few files need */
    RememberedReading(@Nullable SourceFile source, Map<String, List<String>> given, Supplier<Snapshot> stored) {
        this.source = source;
        this.stored = stored;
        Map<String, List<String>> general = new HashMap<>();
        Map<String, List<String>> all = new HashMap<>();
        if (source != null) {
            general.put("timeZone", Stream.ofNullable(source.timeZone()).toList());
            general.put("missing", source.missing());
            otherOptions(source)
                    .forEach((name, value) -> (name.equals("validFrom") ? general : all).put(name, List.of(value)));
        }
        general.putAll(given);
        all.putAll(general);
        forAnyFile = ReadOptions.of(general);
        likeTheFirst = ReadOptions.of(all);
        formatIsGiven = given.containsKey("timeFormat");
    }

    /** What to remember of an upload. */
    static SourceFile of(ReadOptions given, ReadResult read) {
        Map<String, String> others = new TreeMap<>();
        read.settings().parameters().forEach((name, values) -> {
            if (FOUND_AND_KEPT.contains(name) || (name.equals("timeColumn") && values.contains("each"))) {
                others.put(name, values.get(0));
            }
        });
        given.parameters().forEach((name, values) -> others.put(name, values.get(0)));
        others.keySet().removeAll(FORGOTTEN);
        others.keySet().removeAll(Set.of("timeZone", "missing"));
        String order = orderIn(given);
        if (order != null) {
            others.remove("timeFormat");
        }
        return new SourceFile(
                read.format(),
                given.timeZone(),
                order,
                given.missing(),
                order == null ? orderIn(read.settings()) : null,
                others);
    }

    @Override
    public ReadOptions options() {
        return forAnyFile;
    }

    @Override
    public ReadOptions optionsFor(ArrivingFile file, ReadLimits limits, boolean partial) throws IOException {
        if (likeTheFirst.equals(forAnyFile)) {
            return forAnyFile;
        }
        Snapshot rows = stored.get();
        Preview with = DataFiles.preview(file.whole(), likeTheFirst, limits, partial, ROWS_COMPARED, this::prepare);
        Preview.Problem problem = with.problem();
        boolean usable = isUsable(with, rows);
        boolean selects = problem == null
                ? usable
                        && knownValues(with, rows) > 0
                        && SELECTING.stream().anyMatch(likeTheFirst.parameters()::containsKey)
                : problem.option() != null && SELECTING.contains(problem.option());
        if (selects) {
            return likeTheFirst;
        }
        Preview without = DataFiles.preview(file.whole(), forAnyFile, limits, partial, ROWS_COMPARED, this::prepare);
        boolean otherKind = isUsable(without, rows)
                ? !usable
                        || knownValues(without, rows) > knownValues(with, rows)
                        || skipsRows(with, without)
                        || settlesOtherDecimal(without, with)
                // Both fail, and the refusal of the reading that got further says more.
                : with.rows().isEmpty()
                        && without.problem() != null
                        && !without.rows().isEmpty();
        return otherKind ? forAnyFile : likeTheFirst;
    }

    @Override
    public void prepare(ReadContext context) {
        if (source == null || formatIsGiven) {
            return;
        }
        String given = source.dateOrder();
        String earlier = Stream.of(given, otherOptions(source).get("timeFormat"), source.foundDateOrder())
                .filter(Objects::nonNull)
                .findFirst()
                .orElse("iso");
        if (!earlier.equalsIgnoreCase("iso")) {
            context.dates().follow(TimeFormat.of(earlier), given != null);
        }
    }

    @Override
    public LongUnaryOperator mendTimes(RowBatch rows, ReadOptions used) {
        String zone = used.timeZone();
        boolean local =
                rows.warnings().stream().anyMatch(warning -> warning.code().equals("daylight-saving"));
        return local && zone != null && rows.rows() > 0
                ? RepeatedHour.mend(rows.blocks().iterator().next(), rows.names(), Zones.of(zone), stored.get())
                : LongUnaryOperator.identity();
    }

    /** How an append would read a file. */
    Preview preview(ArrivingFile file, ReadLimits limits, boolean partial, int rows) throws IOException {
        return DataFiles.preview(file.whole(), optionsFor(file, limits, partial), limits, partial, rows, this::prepare);
    }

    /** A preview with its times as an append would mend them. */
    Preview mended(Preview read) {
        List<Preview.Row> rows = read.rows().stream()
                .filter(row -> row.time() != null)
                .sorted(Comparator.comparingLong(RememberedReading::micros))
                .toList();
        double[][] columns = read.channels().stream()
                .map(channel -> rows.stream()
                        .mapToDouble(
                                row -> Objects.requireNonNullElse(row.values().get(channel.name()), Double.NaN))
                        .toArray())
                .toArray(double[][]::new);
        RowBlock block = new RowBlock(
                rows.size(), rows.stream().mapToLong(RememberedReading::micros).toArray(), columns);
        LongUnaryOperator mend = mendTimes(
                new RowBatch(read.channels(), true, rows.size(), List.of(block), read.warnings()), read.settings());
        return new Preview(
                read.format(),
                read.settings(),
                read.columns(),
                read.channels(),
                read.rows().stream()
                        .map(row -> row.time() == null
                                ? row
                                : new Preview.Row(Micros.instant(mend.applyAsLong(micros(row))), row.values()))
                        .toList(),
                read.lines(),
                read.choices(),
                read.warnings(),
                read.complete(),
                read.problem());
    }

    private static long micros(Preview.Row row) {
        return Times.micros(Objects.requireNonNull(row.time()));
    }

    private static boolean isUsable(Preview read, Snapshot dataset) {
        return read.problem() == null
                && !read.rows().isEmpty()
                && (read.rows().get(0).time() != null) == dataset.timed();
    }

    /** How many of the values belong to the dataset's channels. */
    private static long knownValues(Preview read, Snapshot dataset) {
        Set<String> known = Set.copyOf(dataset.channels());
        return read.rows().stream()
                .flatMap(row -> row.values().entrySet().stream())
                .filter(cell -> cell.getValue() != null && known.contains(cell.getKey()))
                .count();
    }

    /** Whether one reading begins behind dated rows that the other finds. */
    private static boolean skipsRows(Preview one, Preview other) {
        Preview.Row first = one.rows().get(0);
        return first.time() != null && other.rows().indexOf(first) > 0;
    }

    private static boolean settlesOtherDecimal(Preview detected, Preview other) {
        return !Objects.equals(detected.settings().decimal(), other.settings().decimal())
                && !detected.rows().equals(other.rows())
                && detected.warnings().stream()
                        .noneMatch(warning -> warning.code().equals("decimal-assumed"));
    }

    /** Datasets of version 0.1 have none. */
    private static Map<String, String> otherOptions(SourceFile source) {
        return Objects.requireNonNullElse(source.options(), Map.of());
    }

    private static @Nullable String orderIn(ReadOptions options) {
        String format = options.timeFormat();
        return format != null && format.matches("(?i)dmy|mdy|ymd|ydm") ? format : null;
    }
}
