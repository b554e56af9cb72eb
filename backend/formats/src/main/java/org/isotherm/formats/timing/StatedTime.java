package org.isotherm.formats.timing;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import org.isotherm.formats.column.ColumnLooks;
import org.isotherm.formats.finding.Findings;
import org.isotherm.formats.head.Head;
import org.isotherm.formats.head.Sample;
import org.isotherm.formats.head.Sample.Kind;
import org.isotherm.formats.time.Stamp;
import org.isotherm.formats.time.Start;
import org.isotherm.formats.time.StatedStart;
import org.isotherm.formats.time.Zones;
import org.jspecify.annotations.Nullable;

/** The start and the zone of a table's times, as the options or the file's own words give them. */
final class StatedTime {
    private static final String ZONE_COLUMN = "(?i)time.?zone|zeitzone|utc.?offset|tz_cd";

    private final Head head;
    private final ColumnLooks looks;
    private final ReadContext context;
    private final Findings findings;
    private final List<String> remarks;
    private final List<String> settings;

    StatedTime(Head head, Sample sample, ColumnLooks looks, ReadContext context, Findings findings) {
        this.head = head;
        this.looks = looks;
        this.context = context;
        this.findings = findings;
        remarks = sample.remarks(head);
        settings = sample.zonesInColumns(head);
    }

    /** The text of the start from which this column counts, if there is one. */
    @Nullable
    String startOf(int column) {
        if (context.options().timeStart() != null) {
            return context.options().timeStart();
        }
        String inLabel = StatedStart.in(List.of(head.label(column)));
        return inLabel != null ? inLabel : StatedStart.in(remarks);
    }

    /** Reads and notes a start. The option comes before what the file has written. */
    Start start(String written) {
        String given = context.options().timeStart();
        Start start = Start.of(given != null ? given : written, context.timeFormat());
        findings.detected("timeStart", start);
        return start;
    }

    /** Chooses and notes the zone of the times in these columns. */
    ZoneId zone(List<Integer> columns) {
        List<String> lines = new ArrayList<>(settings);
        boolean ownOffsets = columns.stream().anyMatch(column -> looks.mostlyStamps(column, Stamp::hasOffset));
        lines.addAll(ownOffsets ? remarks.stream().filter(Zones::isAboutZone).toList() : remarks);
        looks.columns().filter(this::holdsZones).forEach(column -> {
            List<String> zones =
                    looks.texts(column, Kind.WORD).stream().distinct().toList();
            lines.add(head.names().get(column) + (zones.size() == 1 ? ": " + zones.get(0) : ""));
        });
        return Zones.choose(columns.stream().map(head::label).toList(), lines, context.zone(), findings);
    }

    /** With numbers, Tz is a torque. */
    private boolean holdsZones(int column) {
        String name = head.names().get(column);
        return name.matches(ZONE_COLUMN) || (name.equalsIgnoreCase("tz") && looks.mostly(column, Kind.WORD));
    }
}
