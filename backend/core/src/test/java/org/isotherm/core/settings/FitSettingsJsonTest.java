package org.isotherm.core.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.json.JsonMapper;

class FitSettingsJsonTest {
    private final JsonMapper mapper = new JsonMapper();

    @Test
    void whatIsLeftOutTakesItsDefault() {
        String json = """
                {"outputs": ["a"], "confounders": [{"channel": "T"}], "mean": {}, "limit": {}}""";
        assertThat(mapper.readValue(json, FitSettings.class)).isEqualTo(FitSettings.of(List.of("a"), "T"));
    }

    @Test
    void infiniteAndAutoAreWordsBothWays() {
        String mean = """
                {"method":"local-linear","bandwidths":[1.5,"infinite"]}""";
        assertThat(mapper.readValue(mean, MeanSettings.class).parameters(2))
                .containsExactly(1.5, Double.POSITIVE_INFINITY);
        assertThat(mapper.writeValueAsString(mapper.readValue(mean, MeanSettings.class)))
                .isEqualTo(mean);
        assertThat(mapper.readValue("\"auto\"", Lag.class)).isEqualTo(Lag.AUTO);
        assertThat(mapper.writeValueAsString(List.of(Lag.AUTO, new Lag(Duration.ofHours(6)))))
                .isEqualTo("[\"auto\",\"PT6H\"]");
        assertThatThrownBy(() -> mapper.readValue("\"wide\"", Bandwidth.class)).hasMessageContaining("infinite");
    }
}
