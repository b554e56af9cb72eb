package org.isotherm.core.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.Scale;
import org.isotherm.core.rows.UnusableInputException;
import org.isotherm.core.settings.Confounder;
import org.isotherm.core.settings.CovarianceSettings;
import org.isotherm.core.settings.FitSettings;
import org.isotherm.core.settings.Lag;
import org.isotherm.core.settings.MeanSettings;
import org.isotherm.core.testing.Sample;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ModelFileTest {
    private static final Sample SAMPLE = Sample.of(1, 600, 2);
    private static final byte[] FILE = new ModelFile(SAMPLE.fit(SAMPLE.defaults()), "Brücke").toBytes();

    static Stream<FitSettings> settings() {
        FitSettings defaults = SAMPLE.defaults();
        List<Confounder> three = List.of(
                Confounder.of("T").withLag(new Lag(Duration.ofHours(2))),
                Confounder.of("U").withScale(4),
                Confounder.of("V").withScale(4));
        return Stream.concat(
                Arrays.stream(MeanSettings.Method.values()).map(method -> defaults.withMean(MeanSettings.of(method))),
                Stream.of(
                        SAMPLE.paper().withMean(MeanSettings.kernel(0.1)),
                        SAMPLE.paper().withConfounders(three),
                        defaults.withCovariance(CovarianceSettings.of(CovarianceSettings.Method.CONSTANT)),
                        defaults.withCovariance(CovarianceSettings.pairwise(
                                new double[][] {{1, 2}, {2, Double.POSITIVE_INFINITY}}))));
    }

    @ParameterizedTest
    @MethodSource("settings")
    void aRoundTripChangesNotOneBit(FitSettings settings) {
        Model model = SAMPLE.fit(settings);
        byte[] file = new ModelFile(model, "").toBytes();
        Model copy = ModelFile.read(file).model();
        assertThat(copy.description()).isEqualTo(model.description());
        assertThat(SAMPLE.distances(copy)).isEqualTo(SAMPLE.distances(model));
        assertThat(SAMPLE.leftOutDistances(copy)).isEqualTo(SAMPLE.leftOutDistances(model));
        assertThat(new ModelFile(copy, "").toBytes()).isEqualTo(file);
    }

    @Test
    void metadataIsSwappedWithoutTouchingTheRest() {
        byte[] swapped = ModelFile.withMetadata(FILE, "{\"name\": \"橋\"}");
        assertThat(ModelFile.read(swapped).metadata()).isEqualTo("{\"name\": \"橋\"}");
        assertThat(ModelFile.withMetadata(swapped, "Brücke")).isEqualTo(FILE);
    }

    @Test
    void entriesAreSwappedAndAnOldFileKeepsAVersionThatItsReleaseReads() throws IOException {
        Map<String, String> entries = Map.of("note", "橋", "empty", "");
        byte[] file = ModelFile.withTexts(FILE, "", entries);
        assertThat(ByteBuffer.wrap(file).getInt(8)).isEqualTo(3);
        try (InputStream in = getClass().getResourceAsStream("/frozen-models/v1-default.isotherm")) {
            byte[] old = ModelFile.withTexts(in.readAllBytes(), "", entries);
            assertThat(ByteBuffer.wrap(old).getInt(8)).isEqualTo(2);
            assertThat(ByteBuffer.wrap(ModelFile.withTexts(old, "", Map.of())).getInt(8))
                    .isEqualTo(1);
            assertThat(ModelFile.read(ModelFile.read(old).toBytes()).model().description())
                    .isEqualTo(ModelFile.read(old).model().description());
        }
        assertThat(ModelFile.read(ModelFile.withMetadata(file, "other")).entries())
                .isEqualTo(entries);
        assertThat(ModelFile.read(file).toBytes()).isEqualTo(file);
        assertThat(ModelFile.withTexts(file, "Brücke", Map.of())).isEqualTo(FILE);
    }

    @Property(tries = 60, seed = "1")
    void aFileCutShortOrChangedIsRefused(@ForAll @DoubleRange(min = 0, max = 0.9999) @Scale(4) double where) {
        int at = (int) (where * FILE.length);
        byte[] changed = FILE.clone();
        changed[at] ^= 4;
        assertRefused(changed, "");
        assertRefused(Arrays.copyOf(FILE, at), "");
    }

    @Test
    void anotherKindOfFileAndANewerFormatAreToldApart() {
        assertRefused("time,a\n".getBytes(StandardCharsets.UTF_8), "not an Isotherm model file");
        assertRefused(
                ByteBuffer.wrap(FILE.clone())
                        .putInt(8, ModelFile.FORMAT_VERSION + 1)
                        .array(),
                "newer");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "\"value\":|\"value\":-|limit",
                "\"warnings\":\\[|\"warnings\":[null,|warnings",
                "\"leftOut\":\\{[^}]*}|\"leftOut\":null|leftOut",
                "\"report\":|\"surprise\":1,\"report\":|surprise",
                "\"bandwidth\":[^,]*|\"bandwidth\":1e-30|absurdly small",
                "\"bandwidth\":[^,]*|\"bandwidth\":null|tuned",
                "\"x1\"|\"x0\"|twice",
                "^.*$|null|description"
            })
    void anImpossibleDescriptionIsRefusedDespiteItsChecksum(String pattern, String replacement, String cause) {
        Envelope good = Envelope.open(FILE);
        String json = new String(good.description(), StandardCharsets.UTF_8).replaceAll(pattern, replacement);
        assertRefused(
                new Envelope(true, "", json.getBytes(StandardCharsets.UTF_8), good.numbers(), Map.of()).toBytes(),
                cause);
    }

    @Test
    void absurdCountsAndNumbersAreRefusedOrHarmlessDespiteTheirChecksum() {
        Envelope good = Envelope.open(FILE);
        int refused = 0;
        for (int at = 0; at < 240; at += 4) {
            for (int value : new int[] {0, -1, 0x7FE00000, Integer.MAX_VALUE, 0x00100000}) {
                byte[] numbers = ByteBuffer.wrap(good.numbers().clone())
                        .putInt(at, value)
                        .array();
                try {
                    Model model = ModelFile.read(
                                    new Envelope(true, "", good.description(), numbers, Map.of()).toBytes())
                            .model();
                    assertThat(model.scorer().score(new double[] {0, 1, 10}).d2())
                            .isFinite();
                } catch (UnusableInputException e) {
                    refused++;
                }
            }
        }
        assertThat(refused).isGreaterThan(50);
    }

    private static void assertRefused(byte[] file, String cause) {
        assertThatThrownBy(() -> ModelFile.read(file))
                .isInstanceOf(UnusableInputException.class)
                .hasMessageContaining(cause);
    }
}
