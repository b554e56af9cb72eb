package org.isotherm.server.outage;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.sql.SQLException;
import java.sql.SQLTransientConnectionException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutageTest {

    @Test
    void theServersOwnLackOfMemoryIsNotBlamedOnTheDatabase() {
        assertThat(Outage.behind(new SQLException(
                        "Ran out of memory retrieving query results.", "53200", new OutOfMemoryError())))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "08006,DATABASE_AWAY",
        "57P01,DATABASE_AWAY",
        "53100,DISK_FULL",
        "53300,DATABASE_BUSY",
        "40P01,DATABASE_BUSY"
    })
    void isFoundBehindWrappersAndRepeatsNoMessage(String state, Outage.Kind kind) {
        Outage outage = Outage.behind(new IllegalStateException(new SQLException("db.internal:5432", state)))
                .orElseThrow();
        assertThat(outage.kind()).isEqualTo(kind);
        assertThat(outage.detail()).doesNotContain("db.internal");
    }

    @Test
    void aPoolsTimeoutIsToldByItsCause() {
        var timeout = new SQLTransientConnectionException("request timed out");
        assertThat(Outage.behind(timeout).orElseThrow().kind()).isEqualTo(Outage.Kind.DATABASE_BUSY);
        timeout.initCause(new SQLException("refused", "08001"));
        assertThat(Outage.behind(timeout).orElseThrow().kind()).isEqualTo(Outage.Kind.DATABASE_AWAY);
    }

    @Test
    void aFullDiskUnderAFileCounts() {
        var failure = new UncheckedIOException(new IOException("No space left on device"));
        assertThat(Outage.behind(failure).orElseThrow().kind()).isEqualTo(Outage.Kind.DISK_FULL);
    }

    @Test
    void aMistakeIsNoOutage() {
        assertThat(Outage.behind(new SQLException("duplicate key", "23505"))).isEmpty();
        assertThat(Outage.behind(new IOException("Broken pipe"))).isEmpty();
    }
}
