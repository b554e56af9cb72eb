package org.isotherm.server.page;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import tools.jackson.databind.JsonNode;

class UploadPageTest extends BrowserTest {
    @TempDir
    Path folder;

    @Test
    void anAmbiguousFileIsSettledInThePreview() throws IOException {
        signIn("analyst");
        page.open("/datasets/upload");
        page.chooseFile(file("""
                time;T;f1
                03/04/2024 10:00;12,5;2,41
                03/04/2024 11:00;-9999;2,43
                03/04/2024 12:00;14,5;2,42
                """));
        page.awaitText("A setting is needed");
        page.assertAccessibleEverywhere();
        page.click("day, month, year");
        page.awaitNoText("A setting is needed");
        page.awaitText("set “Missing-value markers” to -9999");
        page.fill("Missing-value markers", "-9999");
        page.settle();
        page.fill("Time zone", "Europe/Berlin");
        assertThat(page.table("Preview"))
                .containsExactly(
                        List.of("2024-04-03 08:00", "12.5", "2.41"),
                        List.of("2024-04-03 09:00", "–", "2.43"),
                        List.of("2024-04-03 10:00", "14.5", "2.42"));

        page.fill("Name", "<img src=x onerror=alert(1)>");
        page.click("Store dataset");
        assertThat(page.table("Channels").get(0)).containsSubsequence("T", "12.5", "13.5", "14.5", "1 (33.3%)");
        assertThat(page.element("h1").getText()).isEqualTo("<img src=x onerror=alert(1)>");
        assertThat(api.get(page.location()).get("start").asString()).isEqualTo("2024-04-03T08:00:00Z");
    }

    @Test
    void aGuessedLineOfNamesIsPointedOutInTheFormsWords() throws IOException {
        signIn("analyst");
        page.open("/datasets/upload");
        page.chooseFile(file("tilt,crack\ndigit,thou\n1.5,2\n1.6,2\n"));
        page.awaitText("Check the channel names. The names were taken from line 2");
        assertThat(page.text()).contains("set “Line of names”").doesNotContain("headerRow");
        page.click("More settings");
        page.fill("Line of names", "1");
        page.awaitNoText("Check the channel names");
    }

    @Test
    void aDroppedFileIsPreviewedAndStored() throws IOException {
        signIn("analyst");
        page.open("/datasets/upload");
        page.dropFile(Files.writeString(folder.resolve("north span.csv"), SmallBridge.csv(0, 30)), ".drop-zone");
        assertThat(page.table("Preview").get(0).get(0)).isEqualTo("2024-03-01 00:00");
        page.click("Store dataset");
        page.click("Time series");
        assertThat(page.element("h1").getText()).isEqualTo("north span");
        assertThat(page.chart("Time series").points("f2"))
                .map(point -> point.get("y").asDouble())
                .isEqualTo(IntStream.range(0, 30)
                        .mapToObj(row -> SmallBridge.value(row, 2))
                        .toList());
    }

    @Test
    void resamplingAveragesEachStep() {
        String dataset = api.upload(
                "time,T\n2024-05-01T00:00:00Z,1\n2024-05-01T00:30:00Z,2\n2024-05-01T01:00:00Z,5\n2024-05-01T01:30:00Z,7\n");
        signIn("analyst");
        page.open("/datasets/join?dataset=" + dataset);
        page.fill("Step", "60");
        page.click("Make the dataset");
        page.click("Time series");
        assertThat(page.chart("Time series").points("T"))
                .map(point -> point.get("y").asDouble())
                .containsExactly(1.5, 6.0);
    }

    @Test
    void appendingSkipsRepeatsAndExplainsAConflict() throws IOException {
        String dataset = api.upload(SmallBridge.csv(0, 50));
        signIn("analyst");
        page.open("/datasets/" + dataset);
        page.click("More");
        page.click("Append rows");
        page.chooseFile(file("time,T\n" + SmallBridge.time(3) + ",99\n"));
        page.expectRefusal(409);
        page.click("Append rows");
        assertThat(page.element("[role=alert]").getText()).contains("99");

        page.chooseFile(file(SmallBridge.csv(40, 70)));
        page.awaitText("3 channels");
        page.click("Append rows");
        page.awaitText("20 rows added, 10 already there.");
        page.awaitText("70 rows");
    }

    @Test
    void aTemperatureFromAnotherLoggerIsJoinedWithItsClockSetRight() {
        String strain =
                api.upload("time,strain\n2024-05-01T00:15:00Z,1\n2024-05-01T00:30:00Z,2\n2024-05-01T00:45:00Z,3\n");
        String weather = api.upload("time,T\n2024-05-01T01:00:00Z,10\n2024-05-01T02:00:00Z,14\n");
        signIn("analyst");
        page.open("/datasets/join?dataset=" + strain + "&dataset=" + weather);
        page.assertAccessibleEverywhere();
        page.fill("Clock offset", "60");
        page.click("Make the dataset");
        page.click("Time series");
        List<JsonNode> points = page.chart("Time series").points("T");
        assertThat(points).map(point -> point.get("y").asDouble()).containsExactly(11.0, 12.0, 13.0);
    }

    @Test
    void aFastSignalIsSummedUpOverEachStepWhereverItIsJoined() {
        StringBuilder signal = new StringBuilder("time,a,T\n");
        for (int second = 0; second < 120; second++) {
            signal.append(
                    "2024-05-01T00:%02d:%02dZ,%d,5\n".formatted(second / 60, second % 60, second % 2 == 0 ? 3 : -3));
        }
        String fast = api.upload(signal.toString());
        signIn("analyst");
        page.open("/datasets/join?dataset=" + fast + "&dataset=" + fast);
        page.element("[name=prefix1]").sendKeys("other ");
        page.element("details.statistics summary").sendKeys(Keys.ENTER);
        page.element("[aria-label='RMS of a']").sendKeys(Keys.SPACE);
        page.element("[aria-label='Mean of all channels']").sendKeys(Keys.SPACE);
        page.element("[aria-label='Greatest of T']").sendKeys(Keys.SPACE);
        page.fill("Step", "1");
        page.assertAccessibleEverywhere();
        page.click("Make the dataset");
        page.awaitText("a RMS");
        JsonNode values =
                api.get(page.location().replaceAll("^#|\\?.*", "") + "/rows").at("/items/0/values");
        assertThat(values).hasToString("{\"a RMS\":3.0,\"T max\":5.0,\"other a\":0.0,\"other T\":5.0}");
    }

    private Path file(String text) throws IOException {
        return Files.writeString(Files.createTempFile(folder, "logger", ".csv"), text);
    }
}
