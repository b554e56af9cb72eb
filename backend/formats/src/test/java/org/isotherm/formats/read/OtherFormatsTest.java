package org.isotherm.formats.read;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HexFormat;
import org.isotherm.formats.Samples;
import org.isotherm.formats.Upload;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OtherFormatsTest {
    @ParameterizedTest
    @CsvSource({
        "22544f4233222c,TOB3",
        "54445368,index of a TDMS",
        "894844460d0a1a0a,HDF5",
        "43444601,NetCDF",
        "4d44462020202020342e3130,MDF",
        "3030303030314420414e4d4f20303042485a495507e8004a,miniSEED",
        "4152524f57310000,Feather",
        "53514c69746520666f726d6174203300,SQLite",
        "377abcaf271c,7z",
        "425a6839314159265359,bzip2",
        "934e554d5059,NumPy",
        "0904060000001000,Excel 95"
    })
    void aFormatThatIsNotReadIsNamed(String start, String name) {
        assertThat(Upload.of(Arrays.copyOf(HexFormat.of().parseHex(start), 100)).refusal())
                .contains(name);
    }

    @ParameterizedTest
    @CsvSource({"xl/workbook.bin,xlsb", "META-INF/manifest.xml,ods"})
    void soIsOneThatIsAZip(String member, String name) {
        assertThat(Upload.of(Samples.zip(member, "x")).refusal()).contains(name);
    }

    @ParameterizedTest
    @ValueSource(strings = {"CDF", "MDF", "PAR1", "ORC", "TDSm", "FEA1", "GRIB"})
    void aColumnMayHaveSuchAName(String name) {
        assertThat(Upload.lines(name + ",b", "1,2").read().names()).containsExactly(name, "b");
    }
}
