package org.isotherm.server.analysis;

import static org.isotherm.core.simulation.SimulatedBridge.CHANNELS;

import org.isotherm.core.rows.Micros;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.core.simulation.SimulatedBridge;
import org.isotherm.server.Api;
import tools.jackson.databind.JsonNode;

/** The first 120 days of the simulated bridge as a dataset, with a model of the first 90. */
record Bridge(String csv, String dataset, String name, String model) {
    static final int REFERENCE_ROWS = 90 * 24;
    static final int ROWS = 120 * 24;

    static Bridge on(Api api, String confounders) {
        RowBlock block = SimulatedBridge.of(1).source().read(0, CHANNELS, true);
        StringBuilder csv = new StringBuilder("time," + String.join(",", CHANNELS) + "\n");
        for (int row = 0; row < ROWS; row++) {
            csv.append(Micros.instant(block.times()[row]));
            for (double[] column : block.columns()) {
                csv.append(',').append(column[row]);
            }
            csv.append('\n');
        }
        String dataset = api.upload(csv.toString());
        String name = Api.unique("bridge");
        JsonNode fitted = api.run("fit", """
                {"name": "%s", "data": {"dataset": "%s", "toRow": %d}, "outputs": ["f1", "f2", "f3"], "confounders": %s}
                """.formatted(name, dataset, REFERENCE_ROWS, confounders));
        return new Bridge(csv.toString(), dataset, name, fitted.get("model").asString());
    }

    /** A request about the model, with further fields. */
    String request(String fields) {
        return "{\"model\": \"" + name + "@latest\"" + (fields.isEmpty() ? "" : ", " + fields.replace('\'', '"')) + "}";
    }
}
