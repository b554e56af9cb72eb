package org.isotherm.formats;

import java.util.List;

/**
 * What a file turned out to hold.
 *
 * @param format {@code text}, {@code toa5}, {@code catman}, {@code hobo}, {@code lvm}, {@code xlsx}, {@code matlab-5}
 *     or {@code matlab-7.3}; in an archive, that of the first file
 * @param settings the settings used, given or detected; null where one does not apply
 */
public record ReadResult(
        String format,
        ReadOptions settings,
        List<Channel> channels,
        boolean timed,
        long rows,
        List<ReadWarning> warnings) {}
