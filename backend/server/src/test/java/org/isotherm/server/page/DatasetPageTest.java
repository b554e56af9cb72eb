package org.isotherm.server.page;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class DatasetPageTest extends BrowserTest {
    @Test
    void zoomingLoadsTheRowsThemselvesAndStaysInTheUrl() {
        String dataset = api.upload(SmallBridge.csv(0, SmallBridge.ROWS));
        signIn("viewer");
        page.open("/datasets/" + dataset + "?tab=series");
        ChartOnPage chart = page.chart("Time series");
        List<JsonNode> whole = chart.points("f1");
        assertThat(whole).hasSizeLessThan(SmallBridge.ROWS / 2);
        assertThat(whole.stream()
                        .mapToDouble(point -> point.get("high").asDouble())
                        .max())
                .isEqualTo(IntStream.range(0, SmallBridge.ROWS)
                        .mapToDouble(row -> SmallBridge.value(row, 1))
                        .max());

        chart.drag(0.5, 0.55);
        assertThat(page.location()).contains("from=2024-04-");
        page.reload();
        assertThat(chart.points("f1")).hasSizeBetween(110, 130).allSatisfy(point -> {
            long sinceStart = point.get("x").asLong() - SmallBridge.START.toEpochMilli();
            int row = (int) Duration.ofMillis(sinceStart).toHours();
            assertThat(point.get("y").asDouble()).isEqualTo(SmallBridge.value(row, 1));
        });
        page.assertAccessibleEverywhere();

        page.choose("Times", "Asia/Tokyo");
        assertThat(chart.plotted().get(2).at("/x/label").asString()).isEqualTo("Time (Asia/Tokyo)");
        page.click("Show all");
        assertThat(chart.points("f1")).hasSameSizeAs(whole);
    }

    @Test
    void channelsShowTheirUnitsGapsAndRelationToTheTemperature() {
        String dataset =
                api.upload(SmallBridge.csv(0, 100) + SmallBridge.csv(147, 200).split("Hz,Hz\n", -1)[1]);
        signIn("viewer");
        page.open("/datasets/" + dataset);
        assertThat(page.table("Channels"))
                .map(row -> row.get(0) + " " + row.get(1))
                .containsExactly("T °C", "f1 Hz", "f2 Hz");
        assertThat(page.table("Gaps in time"))
                .containsExactly(List.of("2024-03-05 03:00 to 2024-03-07 03:00 UTC", "2 d"));
        assertThat(page.offers("Fit a model")).isFalse();
        assertThat(new String(page.download("Export CSV"), UTF_8)
                        .lines()
                        .skip(1)
                        .findFirst()
                        .orElseThrow())
                .endsWith("\"[°C]\",\"[Hz]\",\"[Hz]\"");
        page.click("More");
        assertThat(page.offers("Delete")).isFalse();
        assertThat(page.download("Export Parquet")).startsWith("PAR1".getBytes(UTF_8));
        page.assertAccessibleEverywhere();

        page.click("Against the confounder");
        assertThat(page.chart("f2").plotted().get(0).at("/x/label").asString()).isEqualTo("T (°C)");
        assertThat(page.chart("f2").points("Rows"))
                .hasSize(153)
                .anyMatch(point -> point.get("x").asDouble() == SmallBridge.value(0, 0)
                        && point.get("y").asDouble() == SmallBridge.value(0, 2));
    }

    @Test
    void aChartDownloadsAsAPictureAndAsDataThatStaysText() throws IOException {
        String dataset = api.upload("=1+1,b\n0.125,1\n-7,2\n3,4\n");
        signIn("viewer");
        page.open("/datasets/" + dataset + "?tab=series&channels=%3D1%2B1");
        assertThat(new String(page.download("CSV of Time series"), UTF_8)
                        .lines()
                        .skip(1))
                .containsExactly("'=1+1,'=1+1,0,0.125,0.125,0.125", "'=1+1,'=1+1,1,-7,-7,-7", "'=1+1,'=1+1,2,3,3,3");
        BufferedImage picture = ImageIO.read(new ByteArrayInputStream(page.download("PNG of Time series")));
        int[] pixels = picture.getRGB(0, 0, picture.getWidth(), picture.getHeight(), null, 0, picture.getWidth());
        assertThat(IntStream.of(pixels)
                        .filter(pixel -> (pixel & 0xff) - (pixel >> 16 & 0xff) > 100)
                        .count())
                .as("pixels of the blue line")
                .isGreaterThan(500);
    }

    @Test
    void smallStepsOfValueAndTimeStayApart() {
        String dataset = api.upload("""
                time,a,b
                2024-03-01T00:00:00.0001Z,12.3411,1000000.001
                2024-03-01T00:00:00.0002Z,12.3421,1000000.002
                2024-03-01T00:00:00.0003Z,12.3434,1000000.003
                """);
        signIn("viewer");
        page.open("/datasets/" + dataset);
        assertThat(page.table("Channels").get(0)).containsSubsequence("12.3411", "12.3422", "12.3434");
        page.click("Rows");
        assertThat(page.table("Rows").get(1))
                .containsExactly("1", "2024-03-01 00:00:00.000200", "12.3421", "1000000.002");
        page.open("/datasets/" + dataset + "?tab=series&channels=a");
        assertThat(page.chart("Time series").points("a"))
                .map(point -> point.get("x"))
                .hasSize(3)
                .doesNotHaveDuplicates();
    }

    @Test
    void deletingAsksFirst() {
        String dataset = api.upload(SmallBridge.csv(0, 10));
        signIn("analyst");
        page.open("/datasets/" + dataset);
        page.click("More");
        page.click("Delete");
        page.assertAccessible();
        page.click("Cancel");
        api.get("/datasets/" + dataset);

        page.click("More");
        page.click("Delete");
        page.click("Delete");
        page.awaitText("Upload a file");
        page.expectRefusal(404);
        page.open("/datasets/" + dataset);
        assertThat(page.element("[role=alert]").getText()).contains(dataset);
    }
}
