package org.isotherm.server.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.isotherm.server.ServerTest;
import org.isotherm.server.database.SetupException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** That names of any length and script fit on the pages. {@link Pdf} checks the margins. */
class ReportLayoutTest extends ServerTest {
    private static final List<String> NAMES =
            List.of("Деформация_нижнего_пояса_фермы_на_северной_стороне_второго_пролёта_", "Επιτάχυνση ", "橋脚 ");

    @Test
    void sixtyFourOutputsWithLongAndForeignNamesLeaveTheOwnerOnePage() {
        String id = Footbridge.structure(api, "Γέφυρα Ρίου 明石 🌉 " + "Ж".repeat(170));
        List<String> outputs =
                IntStream.range(0, 64).mapToObj(j -> NAMES.get(j % 3) + j).toList();
        String dataset = api.post("/datasets?name=wide&structure=" + id, csv(outputs))
                .expect(201)
                .get("id")
                .asString();
        String model = api.run(
                        "fit",
                        Map.of(
                                "name", "wide",
                                "data", Map.of("dataset", dataset),
                                "outputs", outputs,
                                "confounders", List.of(Map.of("channel", "T")),
                                "mean", Map.of("bandwidth", 10.0),
                                "covariance", Map.of("bandwidth", 30.0),
                                "limit", Map.of("method", "chi-square")))
                .get("model")
                .asString();
        api.post("/monitors", Map.of("name", "Щ".repeat(200), "model", model, "dataset", dataset))
                .expect(201);

        String reports = "/structures/" + id + "/reports";
        String report = api.post(
                        reports,
                        Map.of(
                                "from",
                                Footbridge.hour(0).toString(),
                                "to",
                                Footbridge.hour(Footbridge.APRIL).toString(),
                                "assessment",
                                "Line\u0007\n".repeat(19) + "Широкие слова. ".repeat(124) + "The end.",
                                "author",
                                "The duty engineer"))
                .expect(201)
                .get("id")
                .asString();
        Pdf pdf = Pdf.of(api.send("GET", reports + "/" + report + "/pdf", null).bytes());

        assertThat(pdf.first())
                .contains("Γέφυρα Ρίου □□ □ ЖЖЖ", "Line□", "The end. The duty engineer", "□ stands for a character");
        assertThat(pdf.pages().get(1)).startsWith("1 Availability");
        assertThat(pdf.text()).contains("Επιτάχυνση 61 400 1 hour", "□□ 62 400 1 hour", NAMES.get(0) + 63);
        assertThat(pdf.text().split("Deviation, in µm/m", -1)).hasSize(64 + 1);
        assertThat(pdf.pages().get(pdf.pages().size() - 1))
                .contains("Page " + pdf.pages().size() + " of " + pdf.pages().size());
    }

    @Test
    void aFurtherFontThatCannotBeUsedStopsTheStart(@TempDir Path folder) throws IOException {
        Path noFont = Files.writeString(folder.resolve("notes.ttf"), "This is no font.");
        for (Path file : List.of(noFont, folder.resolve("absent.otf"), folder.resolve("font.woff"))) {
            assertThatThrownBy(() -> new ReportConfiguration().reportFonts(file.toString()))
                    .isInstanceOf(SetupException.class)
                    .hasMessageContaining("ISOTHERM_REPORTS_FONT names " + file);
        }
    }

    /** AWT's fonts and images need libraries that a slim server lacks. */
    @Test
    void drawingUsesNothingOfAwtButColours() {
        assertThat(new ClassFileImporter()
                        .importPackages("org.isotherm.server.report.pdf").stream()
                                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                                .map(dependency -> dependency.getTargetClass().getName())
                                .filter(name -> name.startsWith("java.awt") || name.contains("Graphics2D")))
                .containsOnly("java.awt.Color");
    }

    private static byte[] csv(List<String> outputs) {
        Random random = new Random(1);
        StringBuilder text = new StringBuilder(
                "time,T," + String.join(",", outputs) + "\n,[°C]" + ",[µm/m]".repeat(outputs.size()) + "\n");
        for (int hour = 0; hour < 400; hour++) {
            double t = 10 * Math.sin(hour / 9.0);
            text.append(Footbridge.hour(hour)).append(',').append(t);
            for (int j = 0; j < outputs.size(); j++) {
                text.append(',').append(Math.pow(10, j % 9 - 4) * (50 + t + random.nextGaussian()));
            }
            text.append('\n');
        }
        return text.toString().getBytes(UTF_8);
    }
}
