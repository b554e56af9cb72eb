package org.isotherm.formats.cell;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.isotherm.formats.cell.NumberScanner.Shape;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NumberScannerTest {
    private final NumberScanner scanner = new NumberScanner();

    /** Behind other cells, since the first bytes of a buffer take the slow way. */
    private Shape scan(String text) {
        Cells row = new Cells();
        row.addText("-9.8765432109876543210");
        row.addText(text);
        return scanner.scan(row, 1);
    }

    @Test
    void everyLengthAndPlaceOfTheMarkGivesTheNearestDouble() {
        Random random = new Random(1);
        for (int round = 0; round < 50_000; round++) {
            StringBuilder digits = new StringBuilder();
            random.ints(1 + random.nextInt(20), 0, 10).forEach(digits::append);
            String text = (random.nextBoolean() ? "-" : "") + digits.insert(random.nextInt(digits.length()), '.');
            scan(random.nextBoolean() ? text : text.replace('.', ','));
            assertThat(Double.valueOf(scanner.value())).as(text).isEqualTo(Double.valueOf(text));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1.2.3",
                "1-2",
                "--1.5",
                "1.5-",
                "1,",
                "1:5",
                "1/5",
                "1e",
                "e5",
                "1.5f",
                "0x10",
                "12 3",
                "1,23,4",
                "1.5 mm",
                "12345678x.25",
                "1®5",
                "-.",
                "+"
            })
    void whatIsNearlyANumberIsAWord(String text) {
        assertThat(scan(text)).isEqualTo(Shape.WORD);
    }
}
