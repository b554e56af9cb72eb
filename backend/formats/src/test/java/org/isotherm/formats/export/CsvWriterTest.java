package org.isotherm.formats.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.formats.Channel;
import org.isotherm.formats.Samples;
import org.isotherm.formats.Stored;
import org.isotherm.formats.Upload;
import org.junit.jupiter.api.Test;

class CsvWriterTest {
    private static final List<String> UNITS =
            Arrays.asList(null, "°C", "s", "1", "m/s²", "in, \"dry\"", "raw counts of the second converter");
    private static final List<String> AWKWARD = List.of(
            "T",
            "time",
            "=SUM(A1)",
            "'=x",
            "-z",
            "+1",
            "@a",
            "'plain",
            "1",
            "2.5",
            "NA",
            "#3",
            "%",
            "a,b",
            "a;=b",
            "say \"hi\"",
            "two\nlines",
            "mm",
            "2024-03-13",
            "µ [°C]",
            "温度",
            "<x>",
            "value",
            "//");

    @Test
    void textStaysTextAndNumbersAreShort() {
        byte[] bytes = Samples.written(out -> {
            CsvWriter csv = new CsvWriter(out);
            csv.text("=1+1")
                    .text(" -2")
                    .text("a;=b")
                    .text(null)
                    .cell(true)
                    .cell(7L)
                    .endRow();
            csv.time(-1)
                    .number(-0.1)
                    .number(3)
                    .number(Double.parseDouble("2e23"))
                    .number(Double.NaN)
                    .endRow();
            csv.flush();
        });
        assertThat(new String(bytes, UTF_8))
                .isEqualTo("\"'=1+1\",\"' -2\",\"a;=b\",,true,7\r\n1969-12-31T23:59:59.999999Z,-0.1,3,2E+23,\r\n");
    }

    @Property(tries = 300, seed = "4", shrinking = ShrinkingMode.OFF)
    void anExportReadsBackUnchanged(@ForAll long seed) {
        Random random = new Random(seed);
        boolean timed = random.nextBoolean();
        List<String> names = new ArrayList<>(AWKWARD);
        // A table without times that had a channel called time would have been read with times.
        names.removeIf(name -> !timed && name.equals("time"));
        Collections.shuffle(names, random);
        names = names.subList(0, 1 + random.nextInt(4));
        int rows = 1 + random.nextInt(12);
        double[][] columns = new double[names.size()][rows];
        for (double[] column : columns) {
            Arrays.setAll(column, row -> switch (random.nextInt(4)) {
                case 0 -> Double.NaN;
                case 1 -> random.nextInt(100_000) / 1000.0;
                default -> random.nextGaussian() * Math.pow(10, random.nextInt(60) - 30);
            });
        }
        columns[0][rows - 1] = 1;
        long[] times = timed ? random.longs(rows, -1L << 50, 1L << 52).sorted().toArray() : null;
        List<String> header = Stream.concat(Stream.of("time").filter(name -> timed), names.stream())
                .toList();
        boolean withUnits = random.nextBoolean();
        List<String> units = header.stream()
                .map(name -> withUnits ? UNITS.get(random.nextInt(UNITS.size())) : null)
                .collect(Collectors.toCollection(ArrayList::new));
        if (timed) {
            units.set(0, null);
        }
        byte[] bytes = Samples.written(out -> {
            CsvWriter csv = new CsvWriter(out);
            csv.header(header);
            csv.units(units.stream().map(unit -> new Channel("any", unit)).toList());
            csv.rows(new RowBlock(rows, times, columns));
            csv.flush();
        });

        Stored stored = Upload.of(bytes).read();

        String text = new String(bytes, UTF_8);
        assertThat(stored.names()).as(text).isEqualTo(names);
        if (header.contains("µ [°C]") && units.get(header.indexOf("µ [°C]")) == null) {
            units.set(header.indexOf("µ [°C]"), "°C");
        }
        assertThat(stored.units()).as(text).isEqualTo(units.subList(timed ? 1 : 0, units.size()));
        assertThat(stored.result().timed() ? stored.micros() : null).as(text).isEqualTo(times);
        for (int column = 0; column < columns.length; column++) {
            assertThat(stored.values(names.get(column)))
                    .as(text)
                    .isEqualTo(Arrays.stream(columns[column]).boxed().toList());
        }
    }
}
