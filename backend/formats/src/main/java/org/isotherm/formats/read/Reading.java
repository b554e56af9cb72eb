package org.isotherm.formats.read;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.isotherm.formats.Channel;
import org.isotherm.formats.ReadResult;
import org.isotherm.formats.RowSink;
import org.isotherm.formats.finding.Refusal;
import org.isotherm.formats.table.RowTarget;
import org.isotherm.formats.table.SourceTable;
import org.isotherm.formats.timing.ReadContext;
import org.jspecify.annotations.Nullable;

/**
 * Takes an upload's tables to a sink. The first pass trusts the first rows and streams straight through, which is all
 * that a clean file costs. Any pass that proves a setting wrong is followed by another.
 */
final class Reading {
    private static final int MOST_PASSES = 8;
    private static final int SORT_BYTES = 32 << 20;
    private static final long PREVIEW_VALUES = 2_000_000;
    private static final int PREVIEW_TABLES = 20;

    /** What the rows are wanted for. */
    enum Purpose {
        TIME_ORDER,
        FILE_ORDER,
        PREVIEW
    }

    private final ReadContext context;
    private final Purpose purpose;
    private final RowSink sink;
    private final Scratch scratch;
    private final Report report;
    private List<SourceTable> tables = List.of();
    private boolean timed;
    private boolean mustSort;
    private long budget;

    Reading(ReadContext context, Purpose purpose, RowSink sink, Scratch scratch, Report report) {
        this.context = context;
        this.purpose = purpose;
        this.sink = sink;
        this.scratch = scratch;
        this.report = report;
    }

    ReadResult run(ArrivingFile file) throws IOException {
        int mostTables = purpose == Purpose.PREVIEW ? PREVIEW_TABLES : Integer.MAX_VALUE;
        tables = belongingTogether(new Unpacker(context, scratch, report, mostTables).tables(file));
        context.dates().revise();
        for (int pass = 0; pass < MOST_PASSES; pass++) {
            ReadResult result = pass();
            if (result != null) {
                return result;
            }
        }
        throw new Refusal("The file contradicts itself. Set timeFormat and decimal.", "timeFormat");
    }

    /** Whether the last pass saw every row. */
    boolean sawAll() {
        return budget > 0 && !context.partial() && (purpose != Purpose.PREVIEW || tables.size() < PREVIEW_TABLES);
    }

    /** Beside tables of measurements, one without times or numbers is a list of sensors or a read-me. */
    private List<SourceTable> belongingTogether(List<SourceTable> found) {
        timed = found.stream().anyMatch(table -> table.isTimed() && table.hasChannels());
        boolean anyChannels = found.stream().anyMatch(SourceTable::hasChannels);
        List<SourceTable> kept = new ArrayList<>();
        for (SourceTable table : found) {
            if (!anyChannels || (table.hasChannels() && table.isTimed() == timed)) {
                kept.add(table);
                report.include(table.findings());
            } else {
                String name = table.findings().member();
                report.skipped(
                        name.isEmpty() ? "A part of the file" : name,
                        table.hasChannels() ? "It has no times." : "It has no numbers.");
            }
        }
        timed = kept.get(0).isTimed();
        return kept;
    }

    /** Null if another pass is needed. */
    private @Nullable ReadResult pass() throws IOException {
        ChannelUnion union = new ChannelUnion(context.limits().channels());
        addChannels(tables.stream().filter(table -> !table.isLong()).toList(), union);
        List<SourceTable> ordered = inTimeOrder();
        context.beginPass();
        budget = purpose == Purpose.PREVIEW ? PREVIEW_VALUES : Long.MAX_VALUE;
        boolean byValue = tables.stream().anyMatch(table -> table.isLong() || !sameNames(table, tables.get(0)));
        if (byValue && !timed) {
            throw new Refusal(
                    "The files have no times to join them by, and their columns differ. Set member.", "member");
        }
        try (RowSorter sorter = new RowSorter(byValue ? 2 : union.channels().size(), SORT_BYTES, scratch)) {
            Delivery delivery = new Delivery(sink, union.channels(), timed, context.options());
            boolean sorting = mustSort;
            Delivery direct = delivery;
            List<SourceTable> scanned = scan(
                    ordered,
                    table -> byValue
                            ? byValue(table, union, sorter)
                            : byRow(table, union, sorting ? sorter : null, direct));
            if (mustSort != sorting || revise(scanned)) {
                return null;
            }
            Refusal refusal = conclude(scanned);
            if (refusal != null && purpose != Purpose.PREVIEW) {
                throw refusal;
            }
            if (byValue) {
                // A long table may state a sensor's unit only in a later row.
                addChannels(scanned, union);
                delivery = new Delivery(sink, union.channels(), timed, context.options());
                Pivot pivot = new Pivot(delivery.channels().size(), delivery);
                sorter.drainTo(pivot);
                pivot.flush();
            } else {
                sorter.drainTo(delivery);
            }
            return finish(delivery, refusal);
        }
    }

    private static void addChannels(List<SourceTable> from, ChannelUnion union) throws IOException {
        for (SourceTable table : from) {
            naming(table, () -> {
                table.channels().forEach(union::indexOf);
                return true;
            });
        }
    }

    private List<SourceTable> inTimeOrder() {
        if (tables.size() == 1) {
            return tables;
        }
        Map<SourceTable, Long> starts = new HashMap<>();
        tables.forEach(table -> starts.put(table, table.firstTime()));
        return tables.stream().sorted(Comparator.comparing(starts::get)).toList();
    }

    private static boolean sameNames(SourceTable one, SourceTable other) {
        Function<SourceTable, Set<String>> names =
                table -> table.channels().stream().map(Channel::name).collect(Collectors.toSet());
        return names.apply(one).equals(names.apply(other));
    }

    private List<SourceTable> scan(List<SourceTable> ordered, Function<SourceTable, RowTarget> targets)
            throws IOException {
        List<SourceTable> scanned = new ArrayList<>();
        for (SourceTable table : ordered) {
            scanned.add(table);
            if (!naming(table, () -> table.scan(targets.apply(table)))) {
                break;
            }
        }
        return scanned;
    }

    private interface Step {
        boolean run() throws IOException;
    }

    private static boolean naming(SourceTable table, Step step) throws IOException {
        try {
            return step.run();
        } catch (Refusal e) {
            throw e.in(table.findings().member());
        }
    }

    /** For tables that all have the same channels, though perhaps in another order. */
    private RowTarget byRow(SourceTable table, ChannelUnion union, @Nullable RowSorter sorter, Delivery delivery) {
        int[] places = table.channels().stream().mapToInt(union::indexOf).toArray();
        double[] row = new double[places.length];
        boolean inOrder = purpose == Purpose.TIME_ORDER;
        return (time, values, first) -> {
            for (int channel = 0; channel < places.length; channel++) {
                row[places[channel]] = values[channel];
            }
            if (sorter != null) {
                sorter.add(time, row);
            } else if (inOrder && time < delivery.lastTime()) {
                mustSort = true;
                return false;
            } else if (places.length > 0) {
                delivery.accept(time, row);
            }
            budget -= places.length + 1;
            return budget > 0;
        };
    }

    /** For long tables, and files with different channels: each value is sorted on its own, and then put in its row. */
    private RowTarget byValue(SourceTable table, ChannelUnion union, RowSorter sorter) {
        return new RowTarget() {
            private final double[] pair = new double[2];
            private int[] places = new int[0];

            @Override
            public boolean accept(long time, double[] values, int first) throws IOException {
                int known = places.length;
                if (first + values.length > known) {
                    places = Arrays.copyOf(places, first + values.length);
                    for (int channel = known; channel < places.length; channel++) {
                        places[channel] = union.indexOf(table.channel(channel));
                    }
                }
                for (int channel = 0; channel < values.length; channel++) {
                    pair[0] = places[first + channel];
                    pair[1] = values[channel];
                    sorter.add(time, pair);
                }
                budget -= values.length + 1;
                return budget > 0;
            }
        };
    }

    private boolean revise(List<SourceTable> scanned) {
        boolean changed = context.dates().revise();
        for (SourceTable table : scanned) {
            changed |= table.revise();
        }
        return changed;
    }

    /** The first reason to refuse the upload. An open order of dates comes first, as it may explain the others. */
    private @Nullable Refusal conclude(List<SourceTable> scanned) {
        Refusal refusal = context.conclude(report.whole());
        for (SourceTable table : scanned) {
            Refusal own = table.conclude();
            refusal = refusal != null || own == null
                    ? refusal
                    : own.in(table.findings().member());
        }
        return refusal;
    }

    private ReadResult finish(Delivery delivery, @Nullable Refusal refusal) {
        delivery.finish();
        delivery.report(report.whole());
        if (refusal != null) {
            throw refusal;
        }
        if (delivery.rows() == 0) {
            throw new Refusal("The file has no complete row of data: it is cut off, or has only a header.");
        }
        return new ReadResult(
                Objects.requireNonNull(report.leading().format()),
                report.settings(),
                delivery.channels(),
                timed,
                delivery.rows(),
                report.warnings());
    }
}
