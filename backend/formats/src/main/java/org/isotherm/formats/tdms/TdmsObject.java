package org.isotherm.formats.tdms;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.isotherm.formats.finding.Words;
import org.isotherm.formats.time.TimeReader;
import org.jspecify.annotations.Nullable;

/** The file, a group or a channel, as the segments so far describe it. */
final class TdmsObject {
    private static final Pattern NAME = Pattern.compile("/'((?:[^']++|'')*+)'");

    /** None for the file, then the group's name, then the channel's. */
    final List<String> path;

    /** Texts, doubles, and timestamps as longs. */
    final Map<String, Object> properties = new HashMap<>();

    /** The waveform's start times, by the number of values that came before each was stated. */
    private final NavigableMap<Long, Long> starts = new TreeMap<>();

    @Nullable
    RawIndex index;

    @Nullable
    DataType type;

    long length;

    /** Why its values cannot be read. */
    @Nullable
    String obstacle;

    private @Nullable String changedProperty;

    TdmsObject(String written) {
        path = NAME.matcher(written)
                .results()
                .map(name -> name.group(1).replace("''", "'"))
                .toList();
    }

    void set(String name, Object value) {
        Object before = properties.put(name, value);
        if (name.equals("wf_start_time") && value instanceof Long start && !value.equals(before)) {
            starts.put(length, start);
        }
        boolean shapesValues =
                name.startsWith("NI_Scale[") || name.equals("unit_string") || name.equals("wf_increment");
        if (shapesValues && length > 0 && before != null && !before.equals(value)) {
            changedProperty = name;
        }
    }

    /** Counts the values of another segment. */
    void add(DataType of, long values) {
        if (values == 0) {
            return;
        }
        if (changedProperty != null || (type != null && type != of)) {
            obstacle =
                    "changes its " + (changedProperty == null ? "type" : Words.quote(changedProperty)) + " in mid-file";
        }
        type = of;
        length += values;
    }

    /**
     * The time of each value at which the waveform begins anew; empty if it has no start. DAQmx states the start only
     * after the values.
     */
    NavigableMap<Long, Long> starts() {
        NavigableMap<Long, Long> known = new TreeMap<>(starts);
        known.values().removeIf(start -> start == TimeReader.NO_TIME);
        Long afterAll = known.remove(length);
        if (afterAll != null && known.size() <= 1) {
            known = new TreeMap<>(Map.of(0L, afterAll));
        } else if (!known.isEmpty()) {
            known.put(0L, known.pollFirstEntry().getValue());
        }
        return known;
    }

    double number(String property, double otherwise) {
        return properties.get(property) instanceof Double number ? number : otherwise;
    }

    String text(String property) {
        return properties.get(property) instanceof String text ? text.strip() : "";
    }

    String group() {
        return path.get(0);
    }

    String name() {
        return path.get(1);
    }
}
