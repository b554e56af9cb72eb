package org.isotherm.server.page;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.isotherm.server.Api;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** Times zooming over few and over many rows, for docs/performance.md. It runs only when named. */
class ZoomStudy extends BrowserTest {
    private static final List<Integer> SIZES = List.of(1000, 1_785_480);
    private static final int WARM_UP_ROUNDS = 2;
    private static final int ROUNDS = 6;

    /** Milliseconds from a click to the frame that shows the new axis, and to the one that shows its detail. */
    private static final String ZOOM = """
            const painted = () => new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
            const button = control('Zoom in');
            const start = performance.now();
            button.click();
            await painted();
            const axis = performance.now() - start;
            while (document.querySelector('iso-time-series[loading]')) await painted();
            return { axis, detail: performance.now() - start };
            """;

    @Test
    void zoomOverFewAndManyRows() {
        Map<String, String> views = new TreeMap<>();
        for (int rows : SIZES) {
            String dataset = api.upload(simulate(rows));
            String model = SmallBridge.fit(api, Api.unique("zoomed"), dataset, rows / 2);
            JsonNode scored = api.run("score", Map.of("model", model, "data", Map.of("dataset", dataset)));
            views.put("Time series, " + rows, "/datasets/" + dataset + "?tab=series");
            views.put("Control chart, " + rows, "/runs/" + scored.get("run").asString());
        }
        signIn("viewer");
        Map<String, List<JsonNode>> times = new TreeMap<>();
        for (int round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
            for (String view : views.keySet()) {
                List<JsonNode> zooms = zoomFourTimes(views.get(view));
                if (round >= 0) {
                    times.computeIfAbsent(view, key -> new ArrayList<>()).addAll(zooms);
                }
            }
        }
        times.forEach((view, zooms) -> System.out.printf(
                Locale.ROOT,
                "%s rows: axis %.0f ms, detail %.0f ms%n",
                view,
                median(zooms, "axis"),
                median(zooms, "detail")));
    }

    private List<JsonNode> zoomFourTimes(String view) {
        page.open(view);
        List<JsonNode> zooms = new ArrayList<>();
        for (int zoom = 0; zoom < 4; zoom++) {
            zooms.add(page.script(ZOOM));
            page.settle();
        }
        assertThat(page.offers("Show all")).isTrue();
        return zooms;
    }

    private static double median(List<JsonNode> zooms, String figure) {
        double[] sorted = zooms.stream()
                .mapToDouble(zoom -> zoom.get(figure).asDouble())
                .sorted()
                .toArray();
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }

    /** About 200 days of two frequencies and a temperature. */
    private static String simulate(int rows) {
        Random random = new Random(1);
        long step = 10L * SIZES.get(1) / rows;
        StringBuilder text = new StringBuilder("time,T,f1,f2\n");
        for (int row = 0; row < rows; row++) {
            double temperature = 10 + 8 * Math.sin(40.0 * row / rows) + random.nextGaussian();
            text.append(SmallBridge.START.plusSeconds(row * step));
            for (double value : new double[] {
                temperature,
                2.5 - 0.004 * temperature + 0.005 * random.nextGaussian(),
                6.1 - 0.01 * temperature + 0.01 * random.nextGaussian()
            }) {
                text.append(',').append(Math.round(value * 1e4) / 1e4);
            }
            text.append('\n');
        }
        return text.toString();
    }
}
