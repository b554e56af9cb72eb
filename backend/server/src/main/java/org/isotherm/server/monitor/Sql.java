package org.isotherm.server.monitor;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import org.isotherm.core.rows.Micros;
import org.jspecify.annotations.Nullable;

/** Values that may be null, to and from JDBC. */
final class Sql {
    private Sql() {}

    static @Nullable Timestamp timestamp(@Nullable Instant time) {
        return time == null ? null : Timestamp.from(time);
    }

    static @Nullable String text(@Nullable Duration duration) {
        return duration == null ? null : duration.toString();
    }

    static @Nullable Instant instant(ResultSet row, String column) throws SQLException {
        Timestamp time = row.getTimestamp(column);
        return time == null ? null : time.toInstant();
    }

    /** Reads a time that is kept in microseconds. */
    static @Nullable Instant rowTime(ResultSet row, String column) throws SQLException {
        Long micros = row.getObject(column, Long.class);
        return micros == null ? null : Micros.instant(micros);
    }

    static @Nullable Duration duration(ResultSet row, String column) throws SQLException {
        String text = row.getString(column);
        return text == null ? null : Duration.parse(text);
    }
}
