package org.isotherm.core.health;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.isotherm.core.alarm.AlarmKey;
import org.isotherm.core.alarm.AlarmKind;
import org.isotherm.core.alarm.Episode;
import org.isotherm.core.alarm.Rule;
import org.isotherm.core.model.Model;
import org.isotherm.core.monitoring.ControlChart;
import org.isotherm.core.monitoring.RowMonitor;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.core.settings.ChartSettings;

/** What a monitor makes of some rows. */
record Watched(List<Map.Entry<AlarmKey, Episode>> episodes, RowMonitor.Result result, RowMonitor.State state) {
    static Watched of(Model model, RowBlock rows) {
        return of(ControlChart.of(model, ChartSettings.HOTELLING), Rule.DEFAULT, rows);
    }

    static Watched of(ControlChart chart, Rule rule, RowBlock rows) {
        List<Map.Entry<AlarmKey, Episode>> episodes = new ArrayList<>();
        BiConsumer<AlarmKey, Episode> keep = (key, episode) -> episodes.add(Map.entry(key, episode));
        RowMonitor monitor = new RowMonitor(chart, rule, null, RowMonitor.State.START, keep);
        monitor.lookAhead(List.of(rows));
        RowMonitor.Result result = monitor.add(rows);
        monitor.state().run().open().forEach(keep);
        return new Watched(episodes, result, monitor.state());
    }

    /** The key of each sensor episode. */
    List<AlarmKey> faults() {
        return episodes.stream()
                .map(Map.Entry::getKey)
                .filter(key -> key.kind() == AlarmKind.SENSOR)
                .toList();
    }

    List<Episode> structural() {
        return episodes.stream()
                .filter(entry -> entry.getKey().kind() == AlarmKind.STRUCTURAL)
                .map(Map.Entry::getValue)
                .toList();
    }

    long valuesLeftOut() {
        return Arrays.stream(result.leftOut())
                .flatMap(Arrays::stream)
                .filter(Objects::nonNull)
                .count();
    }
}
