package org.isotherm.formats.read;

import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategies;
import java.io.IOException;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.GenerationMode;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.isotherm.formats.Stored;
import org.isotherm.formats.Upload;

/** Writes random tables in random dialects, with an independent CSV writer, and reads them back. */
class RandomDialectsTest {
    private static final List<String> NAMES =
            List.of("T", "f1", "Brücke [°C]", "strain, north", "tilt \"A\"", "a;b", "x 2");
    private static final List<String> TIMES = List.of(
            "uuuu-MM-dd'T'HH:mm:ss.SSSSSSXXX",
            "uuuu-MM-dd HH:mm:ss.SSSSSS",
            "dd.MM.uuuu HH:mm:ss,SSSSSS",
            "dd/MM/uu HH:mm:ss.SSSSSS",
            "M/d/uuuu h:mm:ss.SSSSSS a",
            "uu-MM-dd HH:mm:ss.SSSSSS",
            "d MMM uuuu HH:mm:ss.SSSSSS",
            "MMMM d, uuuu HH:mm:ss.SSSSSS");

    @Property(tries = 300, seed = "4", generation = GenerationMode.RANDOMIZED, shrinking = ShrinkingMode.OFF)
    void aTableReadsBackFromAnyDialect(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        List<String> names = new ArrayList<>(NAMES);
        Collections.shuffle(names, random);
        names = names.subList(0, 1 + random.nextInt(5));
        char delimiter = pick(random, List.of(',', ';', '\t', '|', ' '));
        boolean decimalComma = random.nextBoolean();
        ZoneId zone = ZoneId.of(pick(random, List.of("UTC", "Europe/Berlin", "America/New_York", "+05:30")));
        DateTimeFormatter format =
                DateTimeFormatter.ofPattern(pick(random, TIMES), Locale.ENGLISH).withZone(zone);
        // More than a day, so that the steps settle the dates; now and then across the end of daylight saving.
        long start = random.nextBoolean() ? 1_667_000_000L : 1_500_000_000L + random.nextInt(300_000_000);
        Instant first = Instant.ofEpochSecond(start, 1000L * random.nextInt(1_000_000));
        long[] micros = new long[60 + random.nextInt(60)];
        List<List<Double>> values = Stream.<List<Double>>generate(ArrayList::new)
                .limit(names.size())
                .toList();
        List<List<String>> rows = new ArrayList<>();
        for (int row = 0; row < micros.length; row++) {
            Instant time = first.plusSeconds(1800L * row);
            micros[row] = time.getEpochSecond() * 1_000_000 + time.getNano() / 1000;
            List<String> cells = new ArrayList<>(List.of(format.format(time)));
            for (List<Double> column : values) {
                BigDecimal value = BigDecimal.valueOf(random.nextInt(), random.nextInt(9));
                boolean missing = random.nextInt(10) == 0;
                column.add(missing ? Double.NaN : value.doubleValue());
                String written =
                        random.nextInt(8) == 0 ? value.unscaledValue() + "E-" + value.scale() : value.toPlainString();
                cells.add(
                        missing
                                ? pick(random, List.of("NaN", "NA", "#N/A", "-", delimiter == ' ' ? "inf" : ""))
                                : written.replace('.', decimalComma ? ',' : '.'));
            }
            rows.add(cells);
        }
        if (random.nextInt(4) == 0 && zone.getRules().isFixedOffset()) {
            Collections.rotate(rows, random.nextInt(10));
        }
        String text = write(names, rows, delimiter, random);
        Charset charset = Charset.forName(pick(random, List.of("UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252")));
        String mark = charset.name().startsWith("UTF") && random.nextBoolean() ? "\ufeff" : "";

        Stored stored = Upload.of((mark + text).getBytes(charset))
                .with("timeZone", zone.getId())
                .read();

        assertThat(stored.names()).as(text).isEqualTo(names);
        assertThat(stored.micros()).as(text).isEqualTo(micros);
        for (int column = 0; column < names.size(); column++) {
            assertThat(stored.values(names.get(column))).as(text).isEqualTo(values.get(column));
        }
    }

    private static String write(List<String> names, List<List<String>> rows, char delimiter, Random random)
            throws IOException {
        StringWriter text = new StringWriter();
        LineDelimiter lineEnd = pick(random, List.of(LineDelimiter.LF, LineDelimiter.CRLF, LineDelimiter.CR));
        text.write(pick(random, List.of("", "Pier 4, north side\n\n", "# exported 2024-01-01; 3 spans\n"))
                .replace("\n", lineEnd.toString()));
        List<String> trailing = delimiter != ' ' && random.nextInt(4) == 0 ? List.of("") : List.of();
        try (CsvWriter csv = CsvWriter.builder()
                .fieldSeparator(delimiter)
                .lineDelimiter(lineEnd)
                .quoteStrategy(random.nextInt(4) == 0 ? QuoteStrategies.ALWAYS : QuoteStrategies.REQUIRED)
                .build(text)) {
            csv.writeRecord(Stream.of(List.of(pick(random, List.of("time", "Zeit", "When"))), names, trailing)
                    .flatMap(List::stream)
                    .toList());
            if (random.nextInt(3) == 0) {
                csv.writeRecord(Stream.concat(Stream.of("-"), names.stream().map(name -> "µm/m"))
                        .toList());
            }
            for (List<String> row : rows) {
                csv.writeRecord(Stream.concat(row.stream(), trailing.stream()).toList());
                if (random.nextInt(50) == 0) {
                    csv.writeRecord("");
                }
            }
        }
        return text.toString();
    }

    private static <T> T pick(Random random, List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
