package org.isotherm.server.monitor;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.isotherm.core.rows.Micros;
import org.isotherm.core.rows.RowRanges;
import org.isotherm.server.dataset.DataSelection;
import org.isotherm.server.dataset.SelectedRows;
import org.isotherm.server.series.Window;
import org.jspecify.annotations.Nullable;

/** A union of periods, in microseconds. Each includes its start and excludes its end. */
final class Periods {
    private final NavigableMap<Long, Long> endByStart = new TreeMap<>();

    /** The periods that the runs of chosen rows span. */
    static Periods of(List<SelectedRows> selections) {
        Periods periods = new Periods();
        for (SelectedRows rows : selections) {
            for (RowRanges.Range range : rows.ranges().ranges()) {
                periods.add(rows.snapshot().time(range.from()), rows.snapshot().time(range.to() - 1) + 1);
            }
        }
        return periods;
    }

    boolean contains(long time) {
        Map.Entry<Long, Long> period = endByStart.floorEntry(time);
        return period != null && time < period.getValue();
    }

    long end() {
        return endByStart.lastEntry().getValue();
    }

    /** The same as a choice of a dataset's rows, with the gaps as exclusions. */
    DataSelection in(String dataset) {
        List<@Nullable Window> gaps = new ArrayList<>();
        for (long end : endByStart.values()) {
            Long next = endByStart.ceilingKey(end);
            if (next != null) {
                gaps.add(new Window(Micros.instant(end), Micros.instant(next), null, null));
            }
        }
        return new DataSelection(
                dataset, Micros.instant(endByStart.firstKey()), Micros.instant(end()), null, null, gaps);
    }

    private void add(long from, long to) {
        Map.Entry<Long, Long> before = endByStart.floorEntry(from);
        long start = before != null && before.getValue() >= from ? before.getKey() : from;
        Map<Long, Long> touched = endByStart.subMap(start, true, to, true);
        long end = touched.values().stream().reduce(to, Math::max);
        touched.clear();
        endByStart.put(start, end);
    }
}
