package org.isotherm.formats.influx;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;

/**
 * One line or metric.
 *
 * @param tags in the order of their keys
 * @param numbers the fields that are numbers, with 1 for true and 0 for false
 * @param texts the names of the other fields
 * @param time as written, or empty
 */
record Point(
        String measurement,
        NavigableMap<String, String> tags,
        Map<String, Double> numbers,
        List<String> texts,
        String time) {

    /** Hears a file's points in order. */
    interface Listener {
        /** Answers whether it wants more. */
        boolean point(long line, Point point) throws IOException;

        /** A line that is no point. */
        void malformed(long line, String text);

        /** The file ends in the middle of a point. */
        void cutOff(long line, String text);
    }

    /** What the names of its channels begin with. */
    String series() {
        return tags.isEmpty() ? measurement : measurement + " " + String.join(" ", tags.values());
    }
}
