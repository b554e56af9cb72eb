package org.isotherm.server.intake;

import java.nio.file.Path;
import org.isotherm.formats.ReadLimits;
import org.isotherm.server.database.SetupException;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.util.unit.DataSize;

/**
 * The limits on files that are sent to the server. See {@link ReadLimits} for those on their content.
 *
 * @param maxSize the bytes of one request's file
 * @param parallel the large files that one server reads at a time
 */
@ConfigurationProperties("isotherm.files")
record FileSettings(
        @DefaultValue("50GB") DataSize maxSize,
        @DefaultValue("4") int parallel,
        @DefaultValue("100GB") DataSize maxUnpacked,
        @Nullable DataSize maxInMemory,
        @DefaultValue("4096") int maxChannels,
        @DefaultValue("1MB") DataSize maxLine,
        @DefaultValue("4") int maxNesting,
        @DefaultValue("100000") int maxMembers) {
    FileSettings {
        if (parallel < 1) {
            throw new SetupException("ISOTHERM_FILES_PARALLEL must be at least 1.");
        }
    }

    ReadLimits limits(Path scratch) {
        return new ReadLimits(
                maxUnpacked.toBytes(),
                maxInMemory == null ? shareOfHeap() : maxInMemory.toBytes(),
                maxChannels,
                Math.toIntExact(maxLine.toBytes()),
                maxNesting,
                maxMembers,
                scratch);
    }

    /** As much as would leave half the heap to other work if all slots held such a file. */
    private long shareOfHeap() {
        return Math.min(ReadLimits.DEFAULT.inMemoryBytes(), Runtime.getRuntime().maxMemory() / (2L * parallel));
    }
}
