package org.isotherm.server.scoring;

import java.io.IOException;
import java.util.List;
import java.util.function.UnaryOperator;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.core.rows.RowRanges;
import org.isotherm.core.rows.RowRanges.Range;
import org.isotherm.formats.export.CsvWriter;
import org.isotherm.server.chart.Chart;
import org.isotherm.server.chart.Chart.ChartBucket;
import org.isotherm.server.chart.Relation;
import org.isotherm.server.chart.Relation.RelationPoint;
import org.isotherm.server.series.Snapshot;
import org.isotherm.server.series.Window;
import org.isotherm.server.web.Page;
import org.isotherm.server.web.Paging;
import org.jspecify.annotations.Nullable;

/** Reads a run's scores. They are stored without holes, while callers know them by the dataset's row numbers. */
record RunRows(Run run, Snapshot scores) {
    /** The stored positions of the rows in a window. */
    Range positions(Window window) {
        return stored(window).rowsOf(scores);
    }

    Page<ChartedScore> page(Paging.Rows positions) {
        ChartedColumns columns = run.columns();
        RowBlock block = scores.read(positions.from(), positions.to(), columns.names());
        return positions.of(index -> columns.read(block, index, row(positions.from() + index)));
    }

    private Iterable<ChartedScore> read(long from, long to) {
        ChartedColumns columns = run.columns();
        return () -> new BlockIterator<>(
                scores.stream(from, to, columns.names()).iterator(),
                UnaryOperator.identity(),
                columns::read,
                count -> row(from + count));
    }

    void writeCsv(CsvWriter csv, Range positions) throws IOException {
        ChartedColumns columns = run.columns();
        ScoreCsv table = new ScoreCsv(columns.scores());
        csv.header(table.header(columns.chart()));
        for (ChartedScore point : read(positions.from(), positions.to())) {
            table.row(csv, point.score(), () -> {
                if (!columns.chart().isEmpty()) {
                    csv.number(point.statistic()).number(point.statisticLimit()).integer(point.exceeded() ? 1 : 0);
                }
                if (columns.hasDrift()) {
                    csv.number(point.drift());
                }
            });
        }
        csv.flush();
    }

    Chart chart(List<String> channels, Window window, int points) {
        Chart chart = Chart.of(scores, channels, stored(window), points);
        List<ChartBucket> buckets = chart.buckets().stream()
                .map(b -> new ChartBucket(row(b.row()), b.rows(), b.time(), b.lastTime(), b.gapBefore()))
                .toList();
        return new Chart(chart.rows(), chart.exact(), buckets, chart.channels());
    }

    Relation relation(String against, List<String> channels, Window window, int bins, int points) {
        Relation found = Relation.of(scores, against, channels, stored(window), bins, points);
        List<RelationPoint> sample = found.points().stream()
                .map(point -> new RelationPoint(row(point.row()), point.time(), point.at()))
                .toList();
        return new Relation(against, found.rows(), found.rowsRead(), found.bins(), sample, found.channels());
    }

    private Window stored(Window window) {
        return new Window(window.from(), window.to(), position(window.fromRow()), position(window.toRow()));
    }

    /** How many of the run's rows come before this one. A negative number is passed on, to be refused. */
    private @Nullable Long position(@Nullable Long row) {
        if (row == null || row < 0) {
            return row;
        }
        return new RowRanges(run.ranges()).within(0, row).count();
    }

    private long row(long position) {
        long left = position;
        for (Range range : run.ranges()) {
            if (left < range.to() - range.from()) {
                return range.from() + left;
            }
            left -= range.to() - range.from();
        }
        throw new IllegalArgumentException("Run " + run.id() + " has no position " + position + ".");
    }
}
