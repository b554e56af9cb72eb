package org.isotherm.benchmarks.rig;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.apache.commons.io.file.PathUtils;
import org.isotherm.benchmarks.data.Csv;
import org.isotherm.benchmarks.data.Recording;
import org.jspecify.annotations.Nullable;

/** One run's temporary folder, server and data. Each is made when a part first asks for it, and then shared. */
public final class Rig implements AutoCloseable {
    private final Size size;
    private final Path folder;
    private final Report report = new Report();
    private final Map<Recording, Path> files = new HashMap<>();
    private final Map<Recording, String> datasets = new HashMap<>();
    private final Map<Recording, String> models = new HashMap<>();
    private final Map<Recording, String> runs = new HashMap<>();
    private volatile @Nullable Server server;
    private @Nullable Locpoly locpoly;
    private boolean askedR;

    public Rig(Size size, Path parent) throws IOException {
        this.size = size;
        this.folder = Files.createTempDirectory(parent, "isotherm-benchmark-");
    }

    public Size size() {
        return size;
    }

    public Report report() {
        return report;
    }

    public Server server() throws IOException, InterruptedException {
        Server running = server;
        if (running == null) {
            running = new Server(folder);
            server = running;
            running.awaitStart();
        }
        return running;
    }

    public Api api() throws IOException, InterruptedException {
        return server().api();
    }

    /** R's result for the usual recording, if R is there. */
    public Optional<Locpoly> locpoly() throws IOException, InterruptedException {
        if (!askedR) {
            askedR = true;
            locpoly = Locpoly.run(size.usual(), folder).orElse(null);
        }
        return Optional.ofNullable(locpoly);
    }

    /** A recording as a CSV file, which is on the disk already so that no measurement pays for writing it. */
    public Path csv(Recording recording) throws IOException {
        Path file = files.get(recording);
        if (file == null) {
            file = Files.createTempFile(folder, "recording", ".csv");
            try (OutputStream out = Files.newOutputStream(file)) {
                Csv.write(recording, out);
            }
            try (FileChannel written = FileChannel.open(file, StandardOpenOption.WRITE)) {
                written.force(true);
            }
            files.put(recording, file);
        }
        return file;
    }

    /** The id of a dataset that holds the recording. */
    public String dataset(Recording recording) throws Exception {
        return shared(datasets, recording, () -> {
            Api api = api();
            System.err.println("Uploading " + recording);
            long start = System.nanoTime();
            String id = api.upload(recording);
            System.err.println("Uploaded " + recording + " in " + Report.time((System.nanoTime() - start) / 1e9));
            settle();
            return id;
        });
    }

    /** The id of a model of the recording, with all defaults. */
    public String model(Recording recording) throws Exception {
        return shared(
                models,
                recording,
                () -> api().run("fit", Fits.defaults(recording, dataset(recording)))
                        .get("model")
                        .asString());
    }

    /** The id of a run of the recording's scores, without the columns for each output. */
    public String run(Recording recording) throws Exception {
        return shared(runs, recording, () -> {
            Object request =
                    Map.of("model", model(recording), "data", Map.of("dataset", dataset(recording)), "explain", false);
            return api().run("score", request).get("run").asString();
        });
    }

    /** Has the database write out what earlier work left in memory. */
    public void settle() throws Exception {
        try (PlainSql sql = server().sql()) {
            sql.checkpoint();
        }
    }

    /** What the server has printed, if it was started. */
    public String serverOutput() throws IOException {
        Server running = server;
        return running == null ? "" : running.output();
    }

    @Override
    public synchronized void close() throws IOException {
        Server running = server;
        server = null;
        if (running != null) {
            running.close();
        }
        if (Files.exists(folder)) {
            PathUtils.deleteDirectory(folder);
        }
    }

    private static String shared(Map<Recording, String> ids, Recording recording, Callable<String> making)
            throws Exception {
        String id = ids.get(recording);
        if (id == null) {
            id = making.call();
            ids.put(recording, id);
        }
        return id;
    }
}
