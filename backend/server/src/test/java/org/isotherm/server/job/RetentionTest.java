package org.isotherm.server.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.Optional;
import org.isotherm.server.database.SetupException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.mock.env.MockEnvironment;

class RetentionTest {
    private static final String SETTING = "isotherm.runs.retention";

    private static Optional<Duration> kept(String text) {
        return new Retention(new MockEnvironment().withProperty(SETTING, text)).kept(SETTING);
    }

    @ParameterizedTest
    @ValueSource(strings = {"90", "90d", "P90D", "2160h"})
    void aBareNumberIsDays(String text) {
        assertThat(kept(text)).contains(Duration.ofDays(90));
    }

    @Test
    void nothingIsClearedUnlessAsked() {
        assertThat(kept("")).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "PT0S", "-1", "1y", "for ever", "99999999999999999999", "40000d"})
    void whatCouldBeMistakenIsRefused(String text) {
        assertThatThrownBy(() -> kept(text))
                .isInstanceOf(SetupException.class)
                .hasMessageContainingAll("ISOTHERM_RUNS_RETENTION", text);
    }
}
