package org.isotherm.benchmarks.parts;

import java.util.List;
import java.util.Map;
import org.isotherm.benchmarks.data.Recording;
import org.isotherm.benchmarks.rig.Api;
import org.isotherm.benchmarks.rig.Fits;
import org.isotherm.benchmarks.rig.Report;
import org.isotherm.benchmarks.rig.Rig;
import org.isotherm.benchmarks.rig.Timings;

/** The requests that the page's overview repeats, with many monitors of distinct models beside a tenth of them. */
final class Overview {
    private static final int MONITORS_PER_STRUCTURE = 4;
    private static final int ROWS = 50;
    private static final List<String> REQUESTS = List.of(
            "/portfolio?limit=20",
            "/monitors?structure=none&urgentFirst=true&limit=20",
            "/alarms?open=true&limit=100",
            "/models?limit=5",
            "/runs?limit=5",
            "/jobs?state=queued&state=running&limit=100",
            "/datasets?limit=1");

    private Overview() {}

    static void run(Rig rig) throws Exception {
        Api api = rig.api();
        Recording reference = new Recording(2000, 4, 1);
        String model = api.run("fit", Fits.given(reference, api.upload(reference)))
                .get("model")
                .asString();
        int many = rig.size().requests() / 2;
        addMonitors(api, reference, model, 0, many / 10);
        Report.Timed few = time(rig, many / 10);
        addMonitors(api, reference, model, many / 10, many);
        rig.report().slower(time(rig, many), few, 3);
    }

    /** Every fifth lies in no structure, and every tenth gets rows that raise alarms. */
    private static void addMonitors(Api api, Recording reference, String model, int from, int to) throws Exception {
        String structure = "";
        for (int number = from; number < to; number++) {
            int place = number % (MONITORS_PER_STRUCTURE + 1);
            if (place == 0) {
                structure = id(api.post("/structures", Map.of("name", "Structure " + number)));
            }
            String copy = api.copyModel(model, place < MONITORS_PER_STRUCTURE ? "?structure=" + structure : "");
            String monitor = id(api.post("/monitors", Map.of("name", "Monitor " + number, "model", copy)));
            long firstRow = number % 10 == 0 ? 100_000 : 0;
            api.post("/monitors/" + monitor + "/observations?results=false", reference.json(firstRow, ROWS))
                    .text();
        }
    }

    private static Report.Timed time(Rig rig, int monitors) throws Exception {
        rig.settle();
        Api api = rig.api();
        Timings timings = Timings.of(200, 25, () -> {
            for (String request : REQUESTS) {
                api.get(request).text();
            }
        });
        return new Report.Timed(
                "The overview's requests with " + Report.number(monitors) + " monitors", timings.median());
    }

    private static String id(Api.Answer created) throws Exception {
        return created.json().get("id").asString();
    }
}
