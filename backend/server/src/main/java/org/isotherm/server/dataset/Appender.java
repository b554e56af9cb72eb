package org.isotherm.server.dataset;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.isotherm.formats.Preview;
import org.isotherm.formats.ReadLimits;
import org.isotherm.server.access.Caller;
import org.isotherm.server.access.Scope;
import org.isotherm.server.dataset.Dataset.SourceFile;
import org.isotherm.server.intake.Body;
import org.isotherm.server.intake.IncomingRows;
import org.isotherm.server.intake.RowBodies;
import org.isotherm.server.intake.Upload;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;

/**
 * Appends a body to a dataset, from whatever source: reads it as the dataset remembers, waits for the dataset's turn,
 * and merges. Call it within a {@link Work}, and outside a transaction.
 */
@Service
public class Appender {
    private static final int MOST_REMEMBERED = 10_000;

    private final Datasets datasets;
    private final RowBodies bodies;
    private final AppendQueue queue;
    private final Appends appends;

    /** A dataset's source never changes, and a logger's row should not cost a query for it. */
    private final Cache<String, Optional<SourceFile>> sources =
            Caffeine.newBuilder().maximumSize(MOST_REMEMBERED).build();

    Appender(Datasets datasets, RowBodies bodies, AppendQueue queue, Appends appends) {
        this.datasets = datasets;
        this.bodies = bodies;
        this.queue = queue;
        this.appends = appends;
    }

    /** Appends as an action of the body's sender. The dataset's monitors have scored the rows when it returns. */
    public Appended append(String dataset, Body body, AppendOptions options) throws IOException {
        return append(dataset, body, options, null);
    }

    /** The same, where {@code alongside} hears the answer within the transaction, which it rolls back by throwing. */
    public Appended append(String dataset, Body body, AppendOptions options, @Nullable Consumer<Appended> alongside)
            throws IOException {
        Caller caller = body.caller();
        datasets.get(caller.scope(), dataset);
        try (IncomingRows rows = receive(caller.scope(), dataset, body, options)) {
            return append(
                    caller.scope(),
                    dataset,
                    new Arrival(rows, rows.inTimeOrder(), options, caller, true),
                    () -> 0,
                    alongside);
        }
    }

    /** The first half, for a caller that needs the rows too, and has made sure that the dataset is in the scope. */
    public IncomingRows receive(Scope scope, String dataset, Body body, AppendOptions options) throws IOException {
        return bodies.receive(body, reading(scope, dataset, options.reading()));
    }

    /** How an append would read a short file, with its first row. */
    public Preview preview(Scope scope, String dataset, Upload file, ReadLimits limits, AppendOptions options)
            throws IOException {
        RememberedReading reading = reading(scope, dataset, options.reading());
        return file.read(whole -> reading.preview(whole, limits, false, 1));
    }

    RememberedReading reading(Scope scope, String dataset, Map<String, List<String>> given) {
        Optional<SourceFile> source = sources.get(
                dataset, id -> Optional.ofNullable(datasets.get(scope, id).source()));
        return new RememberedReading(source.orElse(null), given, () -> datasets.snapshot(scope, dataset));
    }

    /**
     * The second half.
     *
     * @param bytesToScore the memory that the dataset's monitors will need
     * @param alongside as above; in a dry run it may read the monitors' scores before those are rolled back
     */
    public Appended append(
            Scope scope,
            String dataset,
            Arrival arrival,
            LongSupplier bytesToScore,
            @Nullable Consumer<Appended> alongside) {
        return queue.inTurn(
                dataset, arrival.batch(), bytesToScore, () -> appends.append(scope, dataset, arrival, alongside));
    }
}
