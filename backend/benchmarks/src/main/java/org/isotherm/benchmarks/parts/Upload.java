package org.isotherm.benchmarks.parts;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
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
import org.isotherm.formats.read.DataFiles;

/** The upload of a CSV file, beside the two things that it must do anyway, and beside {@code COPY}. */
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
        Timings write = new Timings();
        Timings copy = new Timings();
        try (PlainSql sql = rig.server().sql()) {
            List<byte[]> chunks = new ArrayList<>();
            sql.read(sql.chunks(rig.dataset(recording)), chunks::add);
            Timings.of(WARM_UPS, 0, () -> api.upload(csv));
            for (int i = 0; i < REPEATS; i++) {
                sql.checkpoint();
                upload.time(() -> api.upload(csv));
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
