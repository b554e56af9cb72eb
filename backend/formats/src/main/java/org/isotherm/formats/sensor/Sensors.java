package org.isotherm.formats.sensor;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.isotherm.formats.cell.Cells;
import org.isotherm.formats.column.ColumnNames;
import org.isotherm.formats.finding.Refusal;
import org.isotherm.formats.finding.Words;
import org.isotherm.formats.head.Units;
import org.isotherm.formats.time.WallClock;
import org.isotherm.formats.timing.ReadContext;
import org.jspecify.annotations.Nullable;

/** The sensors that one pass over a long table has met, in order of appearance. */
public final class Sensors {
    public record Sensor(int index, String name, @Nullable String unit, WallClock clock) {}

    private final LongLayout layout;
    private final ReadContext context;
    private final ZoneId zone;
    private final Map<String, Sensor> byName = new HashMap<>();
    private final List<Sensor> inOrder = new ArrayList<>();

    public Sensors(LongLayout layout, ReadContext context, ZoneId zone) {
        this.layout = layout;
        this.context = context;
        this.zone = zone;
    }

    public String name(Cells row) {
        String name = ColumnNames.clean(row.text(layout.keys().get(0)));
        for (int key = 1; key < layout.keys().size(); key++) {
            name = (name + " " + row.text(layout.keys().get(key))).strip();
        }
        return name;
    }

    public WallClock clock(String name) {
        Sensor known = byName.get(name);
        return known != null ? known.clock() : context.clock(zone, List.of(name));
    }

    /** The index of the row's sensor, which is added if it is new. */
    public int admit(String name, Cells row) {
        Sensor sensor = byName.get(name);
        String unit = layout.unitColumn() < 0 ? null : Units.bare(row.text(layout.unitColumn()));
        if (sensor == null) {
            if (inOrder.size() == context.limits().channels()) {
                throw new Refusal(
                        "The long table has more sensors than the limit of " + Words.count(inOrder.size(), "channel")
                                + ". Check sensorColumn, or set layout to wide.",
                        "sensorColumn");
            }
            sensor = new Sensor(inOrder.size(), name, unit, clock(name));
            byName.put(name, sensor);
            inOrder.add(sensor);
        } else if (unit != null && sensor.unit() == null) {
            sensor = new Sensor(sensor.index(), name, unit, sensor.clock());
            byName.put(name, sensor);
            inOrder.set(sensor.index(), sensor);
        } else if (unit != null && sensor.unit() != null && !Units.same(unit, sensor.unit())) {
            throw new Refusal(
                    "In line " + row.line() + " the sensor " + Words.quote(name) + " has the unit " + Words.quote(unit)
                            + ", but above " + Words.quote(sensor.unit()) + ". Set sensorColumn to a column that tells "
                            + "the quantities apart.",
                    "sensorColumn");
        }
        return sensor.index();
    }

    public List<Sensor> all() {
        return inOrder;
    }
}
