package org.isotherm.server.monitor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.isotherm.server.monitor.Readings.calm;
import static org.isotherm.server.monitor.Readings.covariateModel;
import static org.isotherm.server.monitor.Readings.csv;
import static org.isotherm.server.monitor.Readings.damage;
import static org.isotherm.server.monitor.Readings.noisy;
import static org.isotherm.server.monitor.Readings.plainModel;

import java.util.List;
import java.util.Map;
import org.isotherm.server.Api;
import org.isotherm.server.ServerTest;
import org.isotherm.server.access.Scope;
import org.isotherm.server.dataset.Dataset;
import org.isotherm.server.dataset.Datasets;
import org.isotherm.server.model.Models;
import org.isotherm.server.monitor.Readings.Row;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import tools.jackson.databind.node.ObjectNode;

/** Monitors that are made for an existing dataset. */
class WatchedDatasetTest extends ServerTest {
    @Test
    void storedRowsAreJudgedAsIfTheyHadBeenSentAndEveryMonitorSeesLaterOnes() {
        List<Row> rows = damage(damage(noisy(3, 1300), 200, 230), 1190, 1250);
        String model = covariateModel(api);
        TestMonitor sent = TestMonitor.create(api, model, "chart", TestMonitor.ADAPTIVE);
        sent.send(rows);

        String dataset = api.upload(new String(csv(rows.subList(1, 1200)), UTF_8));
        TestMonitor watching = TestMonitor.create(api, model, "dataset", dataset, "chart", TestMonitor.ADAPTIVE);
        TestMonitor second = TestMonitor.create(api, plainModel(api), "dataset", dataset);
        assertThat(watching.get().get("dataset").asString()).isEqualTo(dataset);
        assertThat(watching.scores()).hasSize(1199);
        assertThat(second.status()).isEqualTo("alarm");

        second.send(rows.subList(1200, 1300));
        api.post("/datasets/" + dataset + "/rows", Map.of("rows", rows.subList(0, 1)))
                .expect(200);
        assertThat(watching.scores()).isEqualTo(sent.scores());
        assertThat(watching.episodes()).isNotEmpty().isEqualTo(sent.episodes());
        assertThat(second.scores()).hasSize(1300);

        api.delete(watching.path()).expect(204);
        assertThat(api.delete("/datasets/" + dataset).problem(409))
                .contains(second.get().get("name").asString());
    }

    @Test
    void anUnsuitableDatasetIsRefusedWithItsCause() {
        assertThat(refusal("nowhere")).contains("no dataset 'nowhere'");
        assertThat(refusal(api.upload("T,f1\n1.5,2.5\n2.5,3.5\n"))).contains("has no times");
        assertThat(refusal(api.upload("time,T,g\n2024-01-01T00:00:00Z,1,2\n"))).contains("none of the outputs", "f1");

        String other = api.upload(new String(csv(calm(2)), UTF_8));
        assertThat(TestMonitor.create(api, plainModel(api))
                        .change(Map.of("dataset", other))
                        .problem(422))
                .contains("cannot be changed");
    }

    @Test
    void aDatasetTooLargeForOneRequestIsRefused(@Autowired Datasets datasets, @Autowired Models models) {
        ObjectNode small = Api.JSON.valueToTree(datasets.get(Scope.ALL, api.upload(new String(csv(calm(2)), UTF_8))));
        Dataset large = Api.JSON.treeToValue(small.put("rows", 5_000_001), Dataset.class);
        assertThatThrownBy(() -> WatchedDatasets.requireSuitable(large, models.resolve(Scope.ALL, plainModel(api))))
                .hasMessageContaining("5,000,001 rows")
                .hasMessageContaining("up to 5,000,000");
    }

    private String refusal(String dataset) {
        return api.post("/monitors", TestMonitor.request(plainModel(api), "dataset", dataset))
                .problem(422);
    }
}
