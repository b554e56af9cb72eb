package org.isotherm.spark.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.isotherm.core.fit.Fitter;
import org.isotherm.core.model.Model;
import org.isotherm.core.model.ModelFile;
import org.isotherm.core.rows.Progress;
import org.isotherm.core.rows.RowRanges;
import org.isotherm.core.settings.FitSettings;
import org.isotherm.spark.Bridge;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packaged jar, as Spark starts it. */
class JarIT {
    private static final String JAR =
            Path.of("target/isotherm-spark.jar").toAbsolutePath().toString();

    @Test
    void itHoldsNoClassUnderAnotherProjectsName() throws IOException {
        try (ZipFile jar = new ZipFile(JAR)) {
            assertThat(jar.stream()
                            .map(ZipEntry::getName)
                            .filter(name -> name.endsWith(".class") || name.endsWith(".jar")))
                    .contains("org/isotherm/core/fit/Fitter.class")
                    .allMatch(name -> name.matches(
                            "org/isotherm/(core|spark|shaded/(jackson|fasterxml|commons|ejml|jspecify))/.*"));
        }
    }

    @Test
    void sparkSubmitFitsAndScoresWithNothingButSparkOnItsClassPath(@TempDir Path folder) throws Exception {
        Bridge bridge = Bridge.hourly(1000);
        Export.write(bridge, folder.resolve("rows.parquet"), false);
        Files.writeString(folder.resolve("fit.json"), Export.REQUEST);

        submit(folder, "fit", "--input", "rows.parquet", "--request", "fit.json", "--model", "a.isotherm");
        submit(folder, "score", "--input", "rows.parquet", "--model", "a.isotherm", "--output", "scores");

        assertThat(folder.resolve("scores")).isDirectoryContaining("glob:**.parquet");
        Model local =
                Fitter.fit(bridge.source(), RowRanges.of(0, 1000), FitSettings.of(List.of("x"), "T"), Progress.NONE);
        assertThat(ModelFile.read(folder.resolve("a.isotherm")).model().limit(1))
                .isCloseTo(local.limit(1), withinPercentage(0.1));
    }

    private static void submit(Path folder, String... words) throws IOException, InterruptedException {
        String spark = Path.of("target/spark-home/jars").toAbsolutePath() + File.separator + "*";
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        ProcessBuilder command = new ProcessBuilder(java, "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-cp", spark)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("log").toFile());
        command.command()
                .addAll(List.of("--add-opens=java.base/sun.nio.ch=ALL-UNNAMED", "org.apache.spark.deploy.SparkSubmit"));
        command.command().addAll(List.of("--master", "local[2]", "--conf", "spark.ui.enabled=false", JAR));
        command.command().addAll(List.of(words));
        command.environment().put("SPARK_LOCAL_IP", "127.0.0.1");
        Process process = command.start();
        try {
            assertThat(process.waitFor(5, TimeUnit.MINUTES)).isTrue();
        } finally {
            process.destroyForcibly();
        }

        assertThat(process.exitValue())
                .as(Files.readString(folder.resolve("log")))
                .isZero();
    }
}
