package org.isotherm.server.intake;

import java.io.InputStream;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.isotherm.server.web.ApiException;
import org.isotherm.server.web.JsonFaults;
import org.isotherm.server.web.Times;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.json.JsonMapper;

/** Parses JSON rows straight into columns: as objects and maps they would take ten times the memory. */
final class JsonRowParser {
    /** Stands for a row without a time. It lies far before the first year that is accepted. */
    private static final long NO_TIME = Long.MIN_VALUE;

    static final int MOST_CELLS = 4_000_000;
    static final long MOST_BYTES = 64L << 20;

    private static final String SHAPE = "The body must be {\"rows\": [{\"time\": …, \"values\": {…}}, …]}, or a file.";

    private final JsonParser in;
    private final int mostChannels;
    private final long room;
    private final Map<String, double[]> columns = new LinkedHashMap<>();
    private long[] times = new long[1];
    private int rows;

    /** The arrays may be longer than {@code rows}. */
    record Table(List<String> channels, int rows, long[] times, List<double[]> columns) {
        boolean hasTime(int row) {
            return times[row] != NO_TIME;
        }

        /** Makes a logger's marker a missing value. */
        void dropAll(double marker) {
            for (double[] column : columns) {
                Arrays.setAll(column, row -> column[row] == marker ? Double.NaN : column[row]);
            }
        }
    }

    private JsonRowParser(JsonParser in, int mostChannels, long room) {
        this.in = in;
        this.mostChannels = mostChannels;
        this.room = room;
    }

    /** Null if the body has more cells than {@code room}, but not too many. */
    static @Nullable Table parse(JsonMapper json, InputStream body, int mostChannels, long room) {
        try (JsonParser in = json.createParser(body)) {
            return new JsonRowParser(in, mostChannels, room).readBody();
        } catch (Outgrown more) {
            return null;
        } catch (JacksonException failure) {
            throw JsonFaults.explain(failure);
        }
    }

    private static final class Outgrown extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    private Table readBody() {
        require(in.nextToken() == JsonToken.START_OBJECT, SHAPE);
        boolean found = false;
        for (String field = in.nextName(); field != null; field = in.nextName()) {
            require(field.equals("rows"), "Unknown field '" + field + "'. " + SHAPE);
            require(in.nextToken() == JsonToken.START_ARRAY, "'rows' must be a list.");
            while (in.nextToken() != JsonToken.END_ARRAY) {
                readRow();
            }
            found = true;
        }
        require(found && in.nextToken() == null, SHAPE);
        return new Table(List.copyOf(columns.keySet()), rows, times, new ArrayList<>(columns.values()));
    }

    private void readRow() {
        if (in.currentToken() != JsonToken.START_OBJECT) {
            throw fault("", "must be an object.");
        }
        requireRoom();
        if (rows == times.length) {
            times = Arrays.copyOf(times, 2 * rows);
            columns.replaceAll((name, column) -> lengthen(column));
        }
        times[rows] = NO_TIME;
        boolean hasValues = false;
        for (String field = in.nextName(); field != null; field = in.nextName()) {
            switch (field) {
                case "time" -> readTime();
                case "values" -> {
                    readValues();
                    hasValues = true;
                }
                default -> throw fault("." + field, "is an unknown field. The fields here are: time, values.");
            }
        }
        if (!hasValues) {
            throw fault(".values", "is needed.");
        }
        rows++;
    }

    private void readTime() {
        if (in.nextToken() != JsonToken.VALUE_NULL) {
            try {
                times[rows] = Times.micros(Times.parse(in.getString()));
            } catch (DateTimeParseException malformed) {
                throw fault(".time", "must be an ISO 8601 time with a zone, such as 2025-01-31T12:00:00Z.");
            }
        }
    }

    private void readValues() {
        if (in.nextToken() != JsonToken.START_OBJECT) {
            throw fault(".values", "must be an object, with a number for each channel.");
        }
        for (String channel = in.nextName(); channel != null; channel = in.nextName()) {
            double[] column = columns.computeIfAbsent(channel, name -> newColumn());
            JsonToken value = in.nextToken();
            if (value.isNumeric() && Double.isFinite(in.getDoubleValue())) {
                column[rows] = in.getDoubleValue();
            } else if (value != JsonToken.VALUE_NULL) {
                throw fault(".values." + channel, "must be a finite number, or null.");
            }
        }
    }

    private double[] newColumn() {
        if (columns.size() == mostChannels) {
            throw ApiException.unusable("The rows have more than " + mostChannels + " channels.");
        }
        requireRoom();
        return lengthen(new double[0]);
    }

    private double[] lengthen(double[] column) {
        double[] longer = Arrays.copyOf(column, times.length);
        Arrays.fill(longer, column.length, longer.length, Double.NaN);
        return longer;
    }

    private void requireRoom() {
        long cells = rows * (columns.size() + 1L);
        if (cells > MOST_CELLS) {
            throw ApiException.tooLarge(
                    "A JSON body may hold " + MOST_CELLS + " cells (rows times channels). Send more as a file.");
        }
        if (cells > room) {
            throw new Outgrown();
        }
    }

    private ApiException fault(String field, String rule) {
        return ApiException.malformed("'rows[" + rows + "]" + field + "' " + rule);
    }

    private static void require(boolean condition, String rule) {
        if (!condition) {
            throw ApiException.malformed(rule);
        }
    }
}
