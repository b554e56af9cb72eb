package org.isotherm.server.monitor;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.isotherm.core.model.Model;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.core.rows.RowRanges.Range;
import org.isotherm.formats.export.CsvWriter;
import org.isotherm.server.scoring.ChartedColumns;
import org.isotherm.server.scoring.ChartedScore;
import org.isotherm.server.scoring.ModelChannels;
import org.isotherm.server.scoring.ScoreColumns;
import org.isotherm.server.scoring.ScoreCsv;
import org.isotherm.server.series.Snapshot;
import org.isotherm.server.web.Words;
import org.jspecify.annotations.Nullable;

/** Reads a monitor's scores as they were at one moment. It keeps the block last read, so it belongs to one thread. */
final class ScoreReader {
    private static final List<String> CSV_COLUMNS =
            List.of("model", "modelVersion", "statistic", "statisticLimit", "exceeded", "held", "paused");

    private final Snapshot scores;
    private final NavigableMap<Long, Setup> setups;
    private final Function<Setup, Model> models;
    private final Map<Setup, ScoreLayout> layouts = new HashMap<>();
    private final NavigableMap<Long, Integer> blockByRow = new TreeMap<>();
    private final NavigableMap<Long, Integer> blockByTime = new TreeMap<>();
    private @Nullable Loaded loaded;

    /** A block with all columns, and the same in the layout of each setup that has been asked for. */
    private record Loaded(int index, long firstRow, long[] times, RowBlock all, Map<Setup, RowBlock> bySetup) {}

    /** The setups must have been read after the snapshot was taken, so that they cover its rows. */
    ScoreReader(Snapshot scores, NavigableMap<Long, Setup> setups, Function<Setup, Model> models) {
        this.scores = scores;
        this.setups = setups;
        this.models = models;
        for (int index = 0; index < scores.blocks().size(); index++) {
            blockByRow.put(scores.blocks().get(index).firstRow(), index);
            blockByTime.put(scores.blocks().get(index).firstTime(), index);
        }
    }

    Snapshot snapshot() {
        return scores;
    }

    /** Loads the model that most reads need now, while waiting for memory is still possible. */
    void openLatestModel() {
        layout(setups.lastEntry().getValue());
    }

    MonitorScore atRow(long row) {
        Loaded block = load(floor(blockByRow, row));
        return score(block, (int) (row - block.firstRow()));
    }

    /** The scores of stored rows, by their times and in that order. Each block is read once, whatever the order. */
    List<MonitorScore> atTimes(long[] times) {
        Map<Long, MonitorScore> found = new HashMap<>();
        for (long time : Arrays.stream(times).sorted().toArray()) {
            Loaded block = load(floor(blockByTime, time));
            found.put(time, score(block, Arrays.binarySearch(block.times(), time)));
        }
        return Arrays.stream(times)
                .mapToObj(time -> Objects.requireNonNull(found.get(time)))
                .toList();
    }

    /** Writes rows as one table, with the columns of every model that the monitor has used. */
    void writeCsv(CsvWriter csv, Range rows) throws IOException {
        List<ChartedColumns> layouts =
                setups.values().stream().map(setup -> layout(setup).columns()).toList();
        List<ScoreColumns> used = layouts.stream().map(ChartedColumns::scores).toList();
        ScoreCsv table = new ScoreCsv(new ScoreColumns(
                union(used, ScoreColumns::outputs),
                used.stream()
                        .map(ScoreColumns::confounders)
                        .max(Comparator.comparingInt(List::size))
                        .orElseThrow(),
                union(used, ScoreColumns::covariates),
                true,
                true));
        boolean drift = layouts.stream().anyMatch(ChartedColumns::hasDrift);
        List<String> own = new ArrayList<>(CSV_COLUMNS);
        own.addAll(drift ? List.of("drift", "misdated", "leftOut") : List.of("misdated", "leftOut"));
        csv.header(table.header(own));
        for (long row = rows.from(); row < rows.to(); row++) {
            MonitorScore score = atRow(row);
            ChartedScore point = score.point();
            table.row(csv, point.score(), () -> {
                csv.text(score.model())
                        .text(score.modelVersion())
                        .number(point.statistic())
                        .number(point.statisticLimit())
                        .integer(point.exceeded() ? 1 : 0)
                        .integer(score.held() ? 1 : 0)
                        .integer(score.paused() ? 1 : 0);
                if (drift) {
                    csv.number(point.drift());
                }
                csv.integer(score.misdated() ? 1 : 0)
                        .text(score.leftOut().entrySet().stream()
                                .map(entry -> Words.of(entry.getValue()) + ": " + entry.getKey())
                                .collect(Collectors.joining("; ")));
            });
        }
        csv.flush();
    }

    private static List<String> union(List<ScoreColumns> all, Function<ScoreColumns, List<String>> names) {
        return all.stream().map(names).flatMap(List::stream).distinct().toList();
    }

    private Loaded load(int index) {
        if (loaded == null || loaded.index() != index) {
            RowBlock all = scores.read(index, scores.channels(), true);
            loaded = new Loaded(
                    index,
                    scores.blocks().get(index).firstRow(),
                    Objects.requireNonNull(all.times()),
                    all,
                    new HashMap<>());
        }
        return loaded;
    }

    private MonitorScore score(Loaded block, int index) {
        Setup setup = floor(setups, block.times()[index]);
        ScoreLayout layout = layout(setup);
        RowBlock own = block.bySetup()
                .computeIfAbsent(setup, key -> ModelChannels.select(block.all(), scores.channels(), layout.names()));
        return layout.read(own, index, block.firstRow() + index, setup.model());
    }

    private ScoreLayout layout(Setup setup) {
        return layouts.computeIfAbsent(setup, key -> ScoreLayout.of(models.apply(key), key));
    }

    private static <T> T floor(NavigableMap<Long, T> map, long key) {
        return Objects.requireNonNull(map.floorEntry(key)).getValue();
    }
}
