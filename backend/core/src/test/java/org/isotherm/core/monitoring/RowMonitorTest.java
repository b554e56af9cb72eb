package org.isotherm.core.monitoring;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.isotherm.core.alarm.Episode;
import org.isotherm.core.alarm.Rule;
import org.isotherm.core.model.Model;
import org.isotherm.core.model.Scorer;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.core.settings.ChartSettings;
import org.isotherm.core.testing.Sample;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import tools.jackson.databind.json.JsonMapper;

class RowMonitorTest {
    private static final JsonMapper JSON = JsonMapper.builder().build();
    private static final Rule RULE = new Rule(3, 4, 5, Duration.ofHours(1), Duration.ofHours(9), 0.6);
    private static final Sample SAMPLE = Sample.of(1, 3000, 3);
    private static final Model MODEL = SAMPLE.fit(SAMPLE.defaults());
    private static final int ROWS = 400;

    /** The first rows, with a passing change, gaps in an output and in the confounder, and a logger's error code. */
    private static RowBlock eventfulRows() {
        RowBlock block = SAMPLE.source().read(0, MODEL.channels(), true).slice(0, ROWS);
        double[][] columns = block.columns();
        for (int row = 0; row < ROWS; row++) {
            columns[0][row] += row >= 100 && row < 130 ? 2 : 0;
            columns[1][row] = row % 7 == 0 ? Double.NaN : columns[1][row];
            columns[3][row] = row % 11 == 0 ? Double.NaN : columns[3][row];
        }
        columns[2][390] = 1e300;
        return block;
    }

    @ParameterizedTest
    @EnumSource
    void aBlockGivesWhatSingleRowsGiveWithTheStateStoredBetweenThem(ChartSettings.Type type) {
        ControlChart chart = ControlChart.of(MODEL, new ChartSettings(type, null, null));
        RowBlock rows = eventfulRows();
        List<Episode> atOnce = new ArrayList<>();
        RowMonitor whole =
                new RowMonitor(chart, RULE, null, RowMonitor.State.START, (key, episode) -> atOnce.add(episode));
        double[] statistics = whole.add(rows).chart().statistic();

        List<Episode> oneByOne = new ArrayList<>();
        RowMonitor.State state = RowMonitor.State.START;
        Scorer scorer = MODEL.scorer();
        ChartState chartState = ChartState.START;
        for (int row = 0; row < ROWS; row++) {
            RowBlock single = rows.slice(row, row + 1);
            RowMonitor monitor = new RowMonitor(chart, RULE, null, state, (key, episode) -> oneByOne.add(episode));
            RowMonitor.Result result = monitor.add(single);
            assertThat(result.chart().statistic()).containsExactly(statistics[row]);
            state = JSON.readValue(JSON.writeValueAsString(monitor.state()), RowMonitor.State.class);

            double[] values = Arrays.stream(result.block().columns())
                    .mapToDouble(column -> column[0])
                    .toArray();
            ChartPoint point = chart.step(chartState, single.times()[0], scorer.score(single.times()[0], values));
            assertThat(Double.valueOf(point.statistic())).isEqualTo(Double.valueOf(statistics[row]));
            chartState = point.state();
        }
        assertThat(oneByOne).isNotEmpty().isEqualTo(atOnce);
        assertThat(state).isEqualTo(whole.state());
    }
}
