package org.isotherm.formats.head;

import java.time.ZoneId;
import java.util.function.BiFunction;
import org.isotherm.formats.time.Start;
import org.isotherm.formats.time.TimeReader;

/**
 * Times that count from a start in a logger's head.
 *
 * @param column the column of seconds, or -1 if rows follow at a fixed step
 * @param start as written
 * @param reader makes the reader for one pass
 */
public record LoggerTime(int column, String start, BiFunction<Start, ZoneId, TimeReader> reader) {}
