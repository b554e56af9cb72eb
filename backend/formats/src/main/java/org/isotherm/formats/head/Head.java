package org.isotherm.formats.head;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What stands above a table's data.
 *
 * @param names one for each column, as written: they may be empty or repeat
 * @param units by column, as far as there are any
 * @param headerRow the line of the names, or 0
 * @param unitRow the line of the units, or 0
 */
public record Head(List<String> names, List<String> units, long headerRow, long unitRow, long dataRow, Habits habits) {
    /**
     * What is known of the program that wrote the file.
     *
     * @param ignored the columns that hold no measurements of this table
     * @param markers its numbers for "no value"
     * @param mayGroupDigits false if 1,234 can only be a decimal
     * @param time its own way to give times, if it has one
     */
    public record Habits(
            Set<Integer> ignored,
            List<String> markers,
            boolean mayGroupDigits,
            @Nullable LoggerTime time) {
        public static final Habits UNKNOWN = new Habits(Set.of(), List.of(), true, null);
    }

    /** With these columns left out too. */
    public Head ignoring(IntPredicate columns) {
        Set<Integer> ignored = new HashSet<>(habits.ignored());
        IntStream.range(0, width()).filter(columns).forEach(ignored::add);
        return with(new Habits(ignored, habits.markers(), habits.mayGroupDigits(), habits.time()));
    }

    public Head with(Habits known) {
        return new Head(names, units, headerRow, unitRow, dataRow, known);
    }

    public int width() {
        return names.size();
    }

    /** The unit from the row of units, or else from the name. */
    public @Nullable String unit(int column) {
        String stated = column < units.size() ? Units.bare(units.get(column)) : null;
        return stated != null ? stated : Units.inName(names.get(column));
    }

    /** The name and whatever stands below it. */
    public String label(int column) {
        return names.get(column) + (column < units.size() ? " " + units.get(column) : "");
    }
}
