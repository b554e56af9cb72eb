package org.isotherm.server.monitor;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.isotherm.core.alarm.SensorFault;
import org.isotherm.core.model.Model;
import org.isotherm.core.monitoring.RowMonitor;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.server.scoring.ChartedColumns;
import org.isotherm.server.scoring.ScoreColumns;
import org.jspecify.annotations.Nullable;

/**
 * How a monitor's scores lie in its series: the columns of the scores and of the chart, then {@code held}, {@code
 * paused} and {@code misdated}, and then {@code leftOut:} before each of the model's channels. Rows of other setups, and
 * of earlier releases, leave the columns that they do not have empty.
 */
record ScoreLayout(ChartedColumns columns, List<String> channels) {
    private static final List<String> FLAGS = List.of("held", "paused", "misdated");

    /** A {@code leftOut:} column holds the place in this list, counted from 1, or else 0. */
    private static final List<SensorFault> FAULTS = List.of(SensorFault.STUCK, SensorFault.SPIKE, SensorFault.RANGE);

    static ScoreLayout of(Model model, Setup setup) {
        return new ScoreLayout(
                ChartedColumns.of(ScoreColumns.of(model, true), setup.chart().type()), model.channels());
    }

    List<String> names() {
        return Stream.of(
                        columns.names().stream(),
                        FLAGS.stream(),
                        channels.stream().map(name -> "leftOut:" + name))
                .flatMap(names -> names)
                .toList();
    }

    /** A monitor's result as a block with the columns of {@link #names()}, which lasts until its next result. */
    RowBlock toBlock(RowMonitor.Result result, IntPredicate paused, IntPredicate misdated) {
        int rows = result.block().rows();
        Stream<double[]> flags = Stream.<IntPredicate>of(result.held()::get, paused, misdated)
                .map(test -> ScoreColumns.flags(rows, test));
        return columns.toBlock(
                result.block(),
                result.scores(),
                result.chart(),
                Stream.concat(flags, Arrays.stream(result.leftOut()).map(ScoreLayout::codes))
                        .toArray(double[][]::new));
    }

    /** The score at an index of a block whose columns are {@link #names()}. */
    MonitorScore read(RowBlock block, int index, long row, Setup.Version model) {
        double[][] values = block.columns();
        int firstFault = values.length - channels.size();
        int firstFlag = firstFault - FLAGS.size();
        Map<String, SensorFault> leftOut = new LinkedHashMap<>();
        for (int c = 0; c < channels.size(); c++) {
            if (values[firstFault + c][index] > 0) {
                leftOut.put(channels.get(c), FAULTS.get((int) values[firstFault + c][index] - 1));
            }
        }
        return new MonitorScore(
                columns.read(block, index, row),
                model.id(),
                model.label(),
                values[firstFlag][index] == 1,
                values[firstFlag + 1][index] == 1,
                values[firstFlag + 2][index] == 1,
                leftOut);
    }

    private static double[] codes(@Nullable SensorFault[] faults) {
        double[] codes = new double[faults.length];
        Arrays.setAll(codes, row -> faults[row] == null ? 0 : FAULTS.indexOf(faults[row]) + 1);
        return codes;
    }
}
