package org.isotherm.server.folder;

import java.time.Duration;
import org.isotherm.server.database.SetupException;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * Where and how often to look for files.
 *
 * @param root the folder below which all watched ones lie; without it, none is watched
 * @param settle how long a file must stay unchanged to count as completely written
 */
@ConfigurationProperties("isotherm.folders")
record FolderSettings(
        @DefaultValue("") String root,
        @DefaultValue("10s") Duration poll,
        @DefaultValue("30s") Duration settle) {

    FolderSettings {
        if (poll.toMillis() < 1 || settle.isNegative()) {
            throw new SetupException(
                    "ISOTHERM_FOLDERS_POLL must be positive, and ISOTHERM_FOLDERS_SETTLE not negative.");
        }
    }

    /** How long a server may stay silent about a folder before another takes it over. */
    Duration lease() {
        return poll.multipliedBy(6).plusSeconds(2);
    }

    /** How long to wait for a line's end, or for a file to become readable. */
    Duration patience() {
        return settle.multipliedBy(10);
    }
}
