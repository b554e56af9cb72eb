package org.isotherm.server.intake;

import java.util.List;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.formats.Channel;
import org.isotherm.formats.ReadWarning;

/**
 * Rows that have been read in full and found sound.
 *
 * @param timed whether every row has a time; if not, some blocks of a JSON body may still have times
 * @param blocks with a column for each channel; they can be gone through more than once, and may come from the disk
 */
public record RowBatch(
        List<Channel> channels, boolean timed, long rows, Iterable<RowBlock> blocks, List<ReadWarning> warnings) {

    /** The channels' names, in the order of the blocks' columns. */
    public List<String> names() {
        return channels.stream().map(Channel::name).toList();
    }
}
