package org.isotherm.formats.table;

import java.io.IOException;
import java.util.List;
import org.isotherm.formats.Channel;
import org.isotherm.formats.finding.Findings;
import org.isotherm.formats.finding.Refusal;
import org.jspecify.annotations.Nullable;

/** Rows of one file that can be read any number of times. A pass may show that it has to be repeated. */
public interface SourceTable {
    /** Reads the rows until the target has had enough; true if it took them all. */
    boolean scan(RowTarget target) throws IOException;

    /** Takes up what the last pass showed; true if that changes any row of it. */
    boolean revise();

    /** In a long table, those met so far in this pass. */
    List<Channel> channels();

    Channel channel(int index);

    boolean isTimed();

    /** Whether a row has only some of the channels, which are not known before it is read. */
    boolean isLong();

    boolean hasChannels();

    /** About when the table begins, to put files in order. Call it between passes. */
    long firstTime();

    Findings findings();

    /** Notes the settings and warnings of the last pass, and answers the refusal if it cannot stand. */
    @Nullable
    Refusal conclude();
}
