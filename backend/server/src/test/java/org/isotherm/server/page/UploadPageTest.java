package org.isotherm.server.page;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.StringJoiner;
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
    void anAppendIsComparedFirstReplacesAValueAndIsUndone() throws IOException {
        String dataset = api.upload(SmallBridge.csv(0, 50));
        JsonNode before = api.get("/datasets/" + dataset);
        signIn("analyst");
        page.open("/datasets/" + dataset);
        page.click("More");
        page.click("Append rows");
        page.chooseFile(file(SmallBridge.csv(40, 70)));
        page.awaitText("Compared with the dataset");
        page.click("Append rows");
        page.awaitText("20 rows added, 10 already there.");
        page.awaitText("70 rows");

        page.click("Appends");
        page.click("Append files");
        page.chooseFile(Files.writeString(folder.resolve("mended.csv"), "time,T\n" + SmallBridge.time(3) + ",99\n"));
        assertThat(page.table("The first values that differ").get(0)).containsSubsequence("2", "T", "99");
        page.assertAccessibleEverywhere();
        page.click("Append rows");
        assertThat(page.errorAt("Where values differ")).contains("Choose");
        page.choose("Where values differ", "Replace the stored values");
        page.click("Append rows");
        page.awaitText("1 with other values");
        page.click("Appends");
        assertThat(page.table("Appends").get(0).toString()).contains("mended.csv", "1 value replaced");
        for (int append = 1; append <= 2; append++) {
            page.element("[aria-label^='Undo: ']").sendKeys(Keys.ENTER);
            page.click("Undo the append");
            page.awaitNoText("Undo the append");
            page.settle();
        }
        page.awaitText("50 rows");
        assertThat(api.get("/datasets/" + dataset).get("checksum")).isEqualTo(before.get("checksum"));
    }

    @Test
    void severalFilesMakeOneDatasetAndEachHasItsOutcome() throws IOException {
        List<String> texts = List.of(
                "time,T\n,°C\n2024-05-01T00:00Z,1\n2024-05-01T01:00Z,-9999\n2024-05-01T01:30Z,2\n",
                "time,T\n,K\n2024-05-02T00:00Z,280\n",
                "no table",
                "time,T\n2024-05-03T00:00Z,3\n");
        StringJoiner paths = new StringJoiner("\n");
        for (int day = 0; day < texts.size(); day++) {
            paths.add(Files.writeString(folder.resolve("day" + (8 + day) + ".csv"), texts.get(day))
                    .toString());
        }
        signIn("analyst");
        page.open("/datasets/upload");
        page.element("input[type=file]").sendKeys(paths.toString());
        page.expectRefusal(422);
        page.click("Store dataset");
        page.awaitText("2 of 4 files stored.");
        assertThat(page.table("Files"))
                .map(row -> row.get(1))
                .containsExactly("stored", "held back", "refused", "stored");
        page.awaitText("Channel 'T' is in °C, but the file says K.");
        page.element("[aria-label='Leave out: day10.csv']").sendKeys(Keys.ENTER);
        page.click("Append rows");
        page.click("Open the dataset");

        page.awaitText("5 rows");
        page.awaitText("mark those rows invalid under Faults and corrections, or upload the file again and set");
        page.element("[aria-label^='Dismiss: ']").sendKeys(Keys.ENTER);
        page.awaitNoText("Notes from reading the file");
        assertThat(api.get(page.location()).get("warnings")).isEmpty();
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
