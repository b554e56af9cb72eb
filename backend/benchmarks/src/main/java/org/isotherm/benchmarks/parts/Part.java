package org.isotherm.benchmarks.parts;

import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.isotherm.benchmarks.data.Csv;
import org.isotherm.benchmarks.rig.Rig;
import org.isotherm.benchmarks.rig.Size;

/** The measurements, in the order in which a whole run takes them. */
public enum Part {
    LARGEST_FIT,
    CORE_FIT,
    FIT_JOB,
    DEFAULT_FIT,
    COVARIATES,
    CONFOUNDERS,
    UPLOAD,
    SCORE_JOB,
    INGEST,
    BATCH_SCORING,
    OUTPUTS,
    TENFOLD,
    APPENDS,
    LATE_ROW,
    CHARTS,
    LATENCY,
    LOAD,
    BURSTS,
    CANCEL,
    OVERVIEW;

    public void run(Rig rig) throws Exception {
        switch (this) {
            case CORE_FIT -> FitsBesideR.core(rig);
            case FIT_JOB -> FitsBesideR.job(rig);
            case DEFAULT_FIT -> FitsBesideR.jobWithDefaults(rig);
            case COVARIATES -> Covariates.run(rig);
            case CONFOUNDERS -> Confounders.run(rig);
            case UPLOAD -> Upload.run(rig);
            case SCORE_JOB -> ScoreJob.run(rig);
            case INGEST -> Ingest.run(rig);
            case BATCH_SCORING -> BatchScoring.run(rig);
            case OUTPUTS -> Outputs.run(rig);
            case TENFOLD -> Tenfold.run(rig);
            case CANCEL -> Cancel.run(rig);
            case APPENDS -> Appends.run(rig);
            case LATE_ROW -> LateRow.run(rig);
            case LARGEST_FIT -> LargestFit.run(rig);
            case CHARTS -> Charts.run(rig);
            case LATENCY -> Latency.run(rig);
            case OVERVIEW -> Overview.run(rig);
            case LOAD -> Load.run(rig);
            case BURSTS -> Bursts.run(rig);
        }
    }

    /** Makes the large data that these parts share, so that the disk is at rest when the first is measured. */
    public static void prepare(Collection<Part> parts, Rig rig) throws Exception {
        if (needLargest(parts)) {
            rig.dataset(rig.size().largest());
        }
        if (parts.contains(TENFOLD)) {
            rig.csv(rig.size().tenfold());
        }
        if (needTenfold(parts)) {
            rig.dataset(rig.size().tenfold());
        }
    }

    /** The most disk that these parts take together, with room to spare. */
    public static long diskBytes(Collection<Part> parts, Size size) {
        // The write-ahead log, PostgreSQL's programs, and what the load leaves.
        long bytes = 4_000_000_000L + 60 * Csv.bytes(size.usual());
        if (needTenfold(parts)) {
            bytes += 8 * Csv.bytes(size.tenfold());
        }
        if (needLargest(parts)) {
            // The server's copy of the upload, and the chunks.
            bytes += 7 * Csv.bytes(size.largest()) / 5;
        }
        return bytes;
    }

    /** The name on the command line. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    private static boolean needTenfold(Collection<Part> parts) {
        return !Collections.disjoint(parts, List.of(TENFOLD, CANCEL, CHARTS));
    }

    private static boolean needLargest(Collection<Part> parts) {
        return !Collections.disjoint(parts, List.of(LARGEST_FIT, CHARTS, LATENCY, LOAD));
    }
}
