package org.isotherm.server.outage;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.isotherm.server.database.Home;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.stereotype.Component;
import org.springframework.util.unit.DataSize;

/** Knows whether the home folder's disk, or the database's, is short of space. */
@Component
final class DiskWatch {
    private static final Logger LOG = LoggerFactory.getLogger(DiskWatch.class);
    private static final Duration REMEMBERED = Duration.ofSeconds(30);

    private final Home home;
    private final DataSize reserve;
    private volatile Instant databaseFullUntil = Instant.MIN;

    DiskWatch(Home home, @Value("${isotherm.disk-reserve:200MB}") DataSize reserve) {
        this.home = home;
        this.reserve = reserve;
    }

    /** The shortage, if the home folder's disk has less than the reserve left. */
    Optional<Outage> homeShortage() {
        DataSize free = DataSize.ofBytes(home.folder().toFile().getUsableSpace());
        if (free.compareTo(reserve) >= 0) {
            return Optional.empty();
        }
        return Optional.of(new Outage(
                Outage.Kind.DISK_FULL,
                "The server's disk is full: less than its reserve of " + reserve.toMegabytes() + " MB is free."));
    }

    /** PostgreSQL cannot be asked for its free space, so a write that it refused lately stands for a full disk. */
    Optional<Outage> anyShortage() {
        return Instant.now().isBefore(databaseFullUntil) ? Optional.of(Outage.DATABASE_FULL) : homeShortage();
    }

    void noteDatabaseFull() {
        if (Instant.now().isAfter(databaseFullUntil)) {
            LOG.error(Outage.DATABASE_FULL.detail());
        }
        databaseFullUntil = Instant.now().plus(REMEMBERED);
    }
}
