package org.isotherm.core.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.isotherm.core.model.Model;
import org.isotherm.core.model.ModelFile;
import org.isotherm.core.model.Score;
import org.isotherm.core.model.Scorer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the example in docs/model-file.md, from outside the library's packages, and keeps the two the same. */
class LibraryExampleTest {
    private static String judge(Path file, long time, Map<String, Double> reading) throws IOException {
        Model model = ModelFile.read(file).model();
        Scorer scorer = model.scorer();

        double[] row = model.channels().stream()
                .mapToDouble(channel -> reading.getOrDefault(channel, Double.NaN))
                .toArray();
        Score score = scorer.score(time, row);
        if (score.unscored() != null) {
            return score.unscored().message();
        }
        return score.alarm() ? "alarm" : "in control";
    }

    @Test
    void aFileIsAllThatScoringNeeds(@TempDir Path folder) throws IOException {
        Sample sample = Sample.of(1, 1000, 2);
        Path file = Files.write(
                folder.resolve("bridge.isotherm"), new ModelFile(sample.fit(sample.defaults()), "").toBytes());
        assertThat(judge(file, Sample.START, Map.of("x0", 0.45, "x1", 1.07, "T", 10.0)))
                .isEqualTo("in control");
        assertThat(judge(file, Sample.START, Map.of("x0", 1.45, "T", 10.0))).isEqualTo("alarm");
        assertThat(judge(file, Sample.START, Map.of("x0", 0.45))).isEqualTo("A confounder is missing.");
    }

    @Test
    void theManualShowsThisCode() throws IOException {
        String manual = Files.readString(Path.of("../../docs/model-file.md"));
        String example = manual.split("```java", -1)[1].split("```", -1)[0];
        String source = Files.readString(Path.of("src/test/java/org/isotherm/core/testing/LibraryExampleTest.java"));
        assertThat(source.replaceAll("\\s", "")).contains(example.replaceAll("\\s", ""));
    }
}
