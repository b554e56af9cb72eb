package org.isotherm.formats;

import java.nio.file.Path;

/**
 * What reading one file may use.
 *
 * @param unpackedBytes all that gzip, zip and xlsx may unpack to
 * @param inMemoryBytes the unpacked size of what cannot be streamed: a MATLAB file's arrays, a workbook's texts
 * @param channels the columns of a table
 * @param lineBytes the length of a line of text
 * @param nesting how deep archives may lie in archives
 * @param members the files in all archives
 * @param scratch the folder for temporary files, which are removed before reading ends
 */
public record ReadLimits(
        long unpackedBytes, long inMemoryBytes, int channels, int lineBytes, int nesting, int members, Path scratch) {
    public static final ReadLimits DEFAULT = new ReadLimits(
            100L << 30, 256L << 20, 4096, 1 << 20, 4, 100_000, Path.of(System.getProperty("java.io.tmpdir")));

    public ReadLimits {
        if (unpackedBytes < 1 || inMemoryBytes < 1 || channels < 1 || lineBytes < 1 || nesting < 1 || members < 1) {
            throw new IllegalArgumentException("Every limit for reading files must be at least 1.");
        }
    }
}
