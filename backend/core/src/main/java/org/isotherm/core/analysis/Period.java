package org.isotherm.core.analysis;

import java.time.Duration;
import org.isotherm.core.reference.LocalRunner;
import org.isotherm.core.reference.PassRunner;
import org.isotherm.core.rows.RowRanges;
import org.isotherm.core.rows.RowSource;
import org.isotherm.core.rows.UnusableInputException;
import org.isotherm.core.settings.FitSettings;

/** Chosen rows of a table. */
public record Period(RowSource source, RowRanges rows) {
    /** Refuses a table that lacks what a model with these settings reads. */
    public void requireChannels(FitSettings settings) {
        for (String channel : settings.channels()) {
            if (!source.channels().contains(channel)) {
                throw new UnusableInputException("The data have no channel '" + channel + "', which the model uses.");
            }
        }
        if (settings.needsTimes() && !source.timed()) {
            throw new UnusableInputException(
                    "The data have no times, which a model with a lag, a season or a trend needs.");
        }
    }

    /** The number of the first row chosen; there must be one. */
    private long first() {
        return rows.ranges().get(0).from();
    }

    /** The number of the row that follows the last one chosen. */
    private long end() {
        return rows.ranges().get(rows.ranges().size() - 1).to();
    }

    /** The time from the first row to the last; zero without times or rows. */
    Duration length() {
        PassRunner runner = new LocalRunner(source);
        Period existing = new Period(source, rows.within(0, source.rows()));
        return !source.timed() || existing.rows().count() == 0
                ? Duration.ZERO
                : Duration.between(runner.timeOf(existing.first()), runner.timeOf(existing.end() - 1));
    }

    /** All rows of the table that follow these. */
    public Period following() {
        return new Period(source, RowRanges.of(end(), source.rows()));
    }
}
