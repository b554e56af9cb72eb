package org.isotherm.formats.logger;

import java.io.IOException;
import java.util.List;
import org.isotherm.formats.ReadOptions;
import org.isotherm.formats.column.QualityCodes;
import org.isotherm.formats.column.UnitsInCells;
import org.isotherm.formats.finding.Findings;
import org.isotherm.formats.head.Head;
import org.isotherm.formats.head.HeadFinder;
import org.isotherm.formats.sensor.OneSensor;
import org.isotherm.formats.timing.ChannelClocks;
import org.isotherm.formats.timing.ReadContext;

/**
 * A table without a known logger's head. What is odd about its cells or rows is taken out by a filter on the grid, so
 * that an ordinary file, which gets none, pays nothing for it.
 */
record PlainTable(Source source, List<Head> heads) {
    static PlainTable of(Source written, ReadContext context, Findings findings) throws IOException {
        ReadOptions options = context.options();
        UnitsInCells units = new UnitsInCells(written.sample());
        Source source = written.as(units.takenFrom(written.grid()), options);
        source = source.as(QualityCodes.takenFrom(source.grid(), source.sample(), options, findings), options);
        OneSensor array = MixedArrays.choose(source.sample(), options);
        if (array != null) {
            source = source.as(MixedArrays.rowsOf(array, source.grid(), options, findings), options);
            array.requireIn(source.sample());
        }
        Head head =
                withHabits(units.addedTo(HeadFinder.find(source.sample(), source.grid(), options, findings)), findings);
        OneSensor only = array != null ? array : OneSensor.given(head, options);
        if (only != null && array == null) {
            source = source.as(only.rowsOf(source.grid(), head.dataRow()), options);
            only.requireIn(source.sample());
        }
        head = only == null ? head : head.ignoring(column -> column == only.column());
        return new PlainTable(source, ChannelClocks.heads(head, source.sample(), context, findings));
    }

    private static Head withHabits(Head head, Findings findings) {
        if ("catman".equals(findings.format())) {
            return head.with(Catman.HABITS);
        }
        if (Hobo.wrote(head)) {
            findings.format("hobo");
            return head.with(Hobo.habits(head));
        }
        return head;
    }
}
