package org.isotherm.formats.timing;

import java.time.ZoneId;
import java.util.List;
import java.util.function.Function;
import org.isotherm.formats.column.NumberColumn;
import org.isotherm.formats.time.TimeReader;

/**
 * Where a table's times come from.
 *
 * @param columns those that are used up by the time, and so are no channels
 * @param reader makes the reader for one pass, given the table's columns
 */
public record TimePlan(List<Integer> columns, ZoneId zone, Function<List<NumberColumn>, TimeReader> reader) {}
