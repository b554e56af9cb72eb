package org.isotherm.formats.read;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.isotherm.formats.Samples.matrix;

import org.isotherm.formats.Samples;
import org.isotherm.formats.Stored;
import org.isotherm.formats.Upload;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatFile;

class MatlabTest {
    @ParameterizedTest
    @ValueSource(ints = {0, 6})
    void aStructOfMatricesWithLabels(int deflateLevel) {
        Stored stored = Upload.of(Samples.zip("modes/modes.mat", Samples.matlab(Samples.trackedModes(), deflateLevel)))
                .read();
        assertThat(stored.names()).containsExactly("f_1", "f_2", "tDeck", "rh");
        assertThat(stored.times())
                .containsExactly("2023-04-24T00:00:00Z", "2023-04-24T01:00:00Z", "2023-04-24T02:00:00Z");
        assertThat(stored.values("f_2")).containsExactly(2.5, NaN, 2.75);
        assertThat(stored.codes()).containsExactly("unused-variable");
        assertThat(stored.warning("unused-variable")).contains("modes.m");
    }

    @Test
    void version73() {
        Stored stored = Upload.of(Samples.matlab73()).read();
        assertThat(stored.result().format()).isEqualTo("matlab-7.3");
        assertThat(stored.names()).containsExactlyInAnyOrder("f_1", "f_2", "tBrücke", "rh");
        assertThat(stored.times()).endsWith("2023-04-24T03:00:00Z");
        assertThat(stored.values("f_2")).containsExactly(2.5, NaN, 2.75, 2.0);
        assertThat(stored.values("tBrücke")).containsExactly(10.0, 11.0, 12.0, -13.0);
    }

    @Test
    void eachStructGoesByItsOwnTimes() {
        MatFile file = Mat5.newMatFile()
                .addArray(
                        "pier",
                        Mat5.newStruct()
                                .set(
                                        "air",
                                        Mat5.newStruct()
                                                .set("time", matrix(2, 739_000, 739_001))
                                                .set("data", matrix(2, 1, 2)))
                                .set(
                                        "tilt",
                                        Mat5.newStruct()
                                                .set("time", matrix(1, 739_001, 739_002))
                                                .set("data", matrix(1, 3, 4))));
        byte[] bytes = Samples.matlab(file, 0);
        Stored stored = Upload.of(bytes).read();
        assertThat(stored.values("pier_air_data")).containsExactly(1.0, 2.0, NaN);
        assertThat(stored.values("pier_tilt_data")).containsExactly(NaN, 3.0, 4.0);
        assertThat(Upload.of(bytes).with("variable", "pier.tilt").read().values("data"))
                .containsExactly(3.0, 4.0);
    }

    @Test
    void aMatrixWithARowForEachChannelIsTurned() {
        MatFile file =
                Mat5.newMatFile().addArray("T", matrix(3, 7, 8, -9999)).addArray("f", matrix(3, 1, 2, 3, 4, 5, 6));
        Stored stored =
                Upload.of(Samples.matlab(file, 0)).with("missing", "-9999").read();
        assertThat(stored.result().timed()).isFalse();
        assertThat(stored.values("T")).containsExactly(7.0, 8.0, NaN);
        assertThat(stored.values("f_2")).containsExactly(4.0, 5.0, 6.0);
    }

    @Test
    void timesMayBeTextOrTheFirstColumn() {
        MatFile text = Mat5.newMatFile()
                .addArray("time", Samples.texts("24-Apr-2023 00:00:00", "25-Apr-2023 00:00:00"))
                .addArray("a", matrix(1, 1, 2));
        assertThat(Upload.of(Samples.matlab(text, 0)).read().times()).endsWith("2023-04-25T00:00:00Z");
        MatFile column = Mat5.newMatFile().addArray("data", matrix(2, 739_000, 5, 739_001, 5, 739_002, 5));
        assertThat(Upload.of(Samples.matlab(column, 0)).read().times()).endsWith("2023-04-26T00:00:00Z");
    }

    @Test
    void amongTimesOfOneLengthTheNamesDecide() {
        MatFile file = Mat5.newMatFile()
                .addArray("time_air", matrix(1, 739_000, 739_001, 739_002))
                .addArray("time_tilt", matrix(1, 739_001, 739_002, 739_003))
                .addArray("air", matrix(1, 1, 2, 3))
                .addArray("tilt", matrix(1, 4, 5, 6))
                .addArray("crack", matrix(1, 7, 8, 9));
        Stored stored = Upload.of(Samples.matlab(file, 0)).read();
        assertThat(stored.values("air")).containsExactly(1.0, 2.0, 3.0, NaN);
        assertThat(stored.values("tilt")).containsExactly(NaN, 4.0, 5.0, 6.0);
        assertThat(stored.warning("time-assumed")).startsWith("\"crack\"").hasLineCount(1);
    }

    @Test
    void anHdfFileMayCallItselfVersionSeven() {
        byte[] file = Samples.matlab73();
        file["MATLAB 7.".length()] = '0';
        assertThat(Upload.of(file).read().result())
                .isEqualTo(Upload.of(Samples.matlab73()).read().result());
    }
}
