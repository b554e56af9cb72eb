package org.isotherm.spark.table;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.unix_date;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DateType;
import org.apache.spark.sql.types.NullType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.TimestampNTZType;
import org.apache.spark.sql.types.TimestampType;
import org.isotherm.core.rows.Micros;
import org.isotherm.core.rows.UnusableInputException;
import org.jspecify.annotations.Nullable;

/**
 * A dataset's columns as times and channels. A time without a zone and a date are taken to be in UTC, whatever the
 * session's zone.
 *
 * @param time the name of the time column, or null if there is none
 */
public record Columns(Dataset<Row> rows, @Nullable String time) {
    public static final String USUAL_TIME = "time";

    /** With the column {@code time}, or else the only one that holds times, or else none. */
    public static Columns of(Dataset<Row> rows) {
        if (List.of(rows.columns()).contains(USUAL_TIME)) {
            return of(rows, USUAL_TIME);
        }
        List<String> times = Stream.of(rows.schema().fields())
                .filter(field -> holdsTimes(field.dataType()))
                .map(StructField::name)
                .toList();
        if (times.size() > 1) {
            throw new UnusableInputException(
                    "Several columns hold times: " + String.join(", ", times) + ". Name the time column.");
        }
        return new Columns(rows, times.isEmpty() ? null : times.get(0));
    }

    public static Columns of(Dataset<Row> rows, String time) {
        Columns columns = new Columns(rows, time);
        DataType type = columns.typeOf(time);
        if (!holdsTimes(type)) {
            throw new UnusableInputException("The time column '" + time + "' has the type " + type.simpleString()
                    + ". It must be a timestamp or a date.");
        }
        return columns;
    }

    public boolean timed() {
        return time != null;
    }

    /** The type in which scores give their times. */
    public DataType timestampType() {
        return time != null && typeOf(time) instanceof TimestampNTZType
                ? DataTypes.TimestampNTZType
                : DataTypes.TimestampType;
    }

    /** Refuses a channel that is absent or holds no numbers. */
    public void require(List<String> channels) {
        for (String channel : channels) {
            DataType type = typeOf(channel);
            if (!(type instanceof NumericType || type instanceof NullType)) {
                throw new UnusableInputException("The column '" + channel + "' has the type " + type.simpleString()
                        + ". A channel must hold numbers.");
            }
        }
    }

    /** The rows that have a time. */
    public Columns dated() {
        return time == null ? this : new Columns(rows.where(named(time).isNotNull()), time);
    }

    /** The rows whose time is null. */
    public Dataset<Row> undated() {
        return rows.where(named(Objects.requireNonNull(time)).isNull());
    }

    /** The channels as doubles named {@code c0}, {@code c1} and so on, and then any time in microseconds as {@code t}. */
    public Dataset<Row> select(List<String> channels, boolean withTimes) {
        List<Column> chosen = new ArrayList<>();
        for (String channel : channels) {
            chosen.add(named(channel).cast(DataTypes.DoubleType).as("c" + chosen.size()));
        }
        if (withTimes && time != null) {
            Column micros = typeOf(time) instanceof DateType
                    ? unix_date(named(time)).cast(DataTypes.LongType).multiply(Micros.DAY)
                    : named(time);
            chosen.add(micros.as("t"));
        }
        return rows.select(chosen.toArray(Column[]::new));
    }

    /** A column whose name may hold dots and quotes. */
    public static Column named(String name) {
        return col("`" + name.replace("`", "``") + "`");
    }

    private DataType typeOf(String name) {
        return Stream.of(rows.schema().fields())
                .filter(field -> field.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new UnusableInputException("The data have no column '" + name + "'. They have: "
                        + String.join(", ", rows.columns()) + "."))
                .dataType();
    }

    private static boolean holdsTimes(DataType type) {
        return type instanceof TimestampType || type instanceof TimestampNTZType || type instanceof DateType;
    }
}
