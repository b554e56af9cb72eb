package org.isotherm.benchmarks.parts;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.SYNC;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.io.function.Uncheck;
import org.isotherm.benchmarks.data.Recording;
import org.isotherm.benchmarks.rig.Api;
import org.isotherm.benchmarks.rig.PlainSql;
import org.isotherm.benchmarks.rig.Report;
import org.isotherm.benchmarks.rig.Rig;
import org.isotherm.benchmarks.rig.Timings;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.formats.Channel;
import org.isotherm.formats.ReadLimits;
import org.isotherm.formats.ReadOptions;
import org.isotherm.formats.RowSink;
import org.isotherm.formats.parquet.ParquetWriter;
import org.isotherm.formats.read.DataFiles;

/** The upload of a CSV file, beside the two things that it must do anyway, beside {@code COPY}, and beside Parquet. */
final class Upload {
    private static final int WARM_UPS = 2;
    private static final int REPEATS = 3;

    private Upload() {}

    static void run(Rig rig) throws Exception {
        Recording recording = rig.size().usual();
        Path csv = rig.csv(recording);
        Api api = rig.api();
        Timings parse = OneThread.call(() -> Timings.of(WARM_UPS, rig.size().repeats(), () -> parse(csv)));
        Timings upload = new Timings();
        Path parquet = asParquet(csv, recording.rows());
        Timings uploadParquet = new Timings();
        Timings write = new Timings();
        Timings copy = new Timings();
        try (PlainSql sql = rig.server().sql()) {
            List<byte[]> chunks = new ArrayList<>();
            sql.read(sql.chunks(rig.dataset(recording)), chunks::add);
            Timings.of(WARM_UPS, 0, () -> api.upload(csv));
            Timings.of(WARM_UPS, 0, () -> api.upload(parquet));
            for (int i = 0; i < REPEATS; i++) {
                sql.checkpoint();
                upload.time(() -> api.upload(csv));
                sql.checkpoint();
                uploadParquet.time(() -> api.upload(parquet));
                write.add(sql.timeWrite(chunks));
                copy.add(sql.timeCopy(csv, recording.channels()));
            }
        }
        String what = "Upload of a CSV, %s × %d, %s"
                .formatted(
                        Report.number((double) recording.rows()),
                        recording.channels().size(),
                        Report.megabytes((double) Files.size(csv)));
        String both = "the slower of parsing on one thread (%s) and a plain durable write (%s)"
                .formatted(Report.time(parse.median()), Report.time(write.median()));
        rig.report()
                .slower(
                        new Report.Timed(what, upload.median()),
                        new Report.Timed(both, Math.max(parse.median(), write.median())),
                        1.5);
        rig.report()
                .faster(
                        new Report.Timed("The same upload", upload.median()),
                        new Report.Timed("PostgreSQL's `COPY`", copy.median()),
                        1);
        rig.report()
                .faster(
                        new Report.Timed(
                                "The same rows as Parquet, " + Report.megabytes((double) Files.size(parquet)),
                                uploadParquet.median()),
                        new Report.Timed("the CSV", upload.median()),
                        1);
        Files.delete(parquet);
    }

    private static Path asParquet(Path csv, long rows) throws IOException {
        Path file = csv.resolveSibling(csv.getFileName() + ".parquet");
        try (OutputStream out =
                new BufferedOutputStream(Files.newOutputStream(file, CREATE_NEW, WRITE, SYNC), 1 << 24)) {
            List<ParquetWriter> writer = new ArrayList<>();
            DataFiles.read(csv, ReadOptions.DETECT, ReadLimits.DEFAULT, new RowSink() {
                @Override
                public void start(List<Channel> channels, boolean timed) {
                    Uncheck.run(() -> writer.add(new ParquetWriter(out, channels, timed, rows)));
                }

                @Override
                public void accept(RowBlock block) {
                    Uncheck.run(() -> writer.get(0).rows(block));
                }
            });
            writer.get(0).finish();
        }
        return file;
    }

    private static void parse(Path csv) throws IOException {
        DataFiles.read(csv, ReadOptions.DETECT, ReadLimits.DEFAULT, new RowSink() {
            @Override
            public void start(List<Channel> channels, boolean timed) {}

            @Override
            public void accept(RowBlock block) {}
        });
    }
}
