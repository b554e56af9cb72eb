package org.isotherm.server.suggestion;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.isotherm.core.rows.ArrayRowSource;
import org.isotherm.core.rows.Micros;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.core.rows.RowRanges.Range;
import org.isotherm.core.rows.RowSource;
import org.isotherm.core.settings.Covariate;
import org.isotherm.formats.Channel;
import org.isotherm.server.dataset.DataSelection;
import org.isotherm.server.suggestion.Suggestion.ChannelRole;
import org.isotherm.server.suggestion.Suggestion.Role;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SuggesterTest {
    private final Random random = new Random(1);
    private final List<Channel> channels = new ArrayList<>();
    private final List<double[]> columns = new ArrayList<>();
    private int rows = 1100;
    private long step = Micros.DAY;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            T_deck                  |       | TEMPERATURE
            x_413TU_a               |       | TEMPERATURE
            tBD31A                  |       | TEMPERATURE
            Lufttemperatur          |       | TEMPERATURE
            Température béton       |       | TEMPERATURE
            crack_temp              |       | TEMPERATURE
            water temperature       |       | TEMPERATURE
            ch3 [°C]                |       | TEMPERATURE
            ch3                     | degC  | TEMPERATURE
            Water Level             | m     | WATER_LEVEL
            Stauhöhe                |       | WATER_LEVEL
            cote de la retenue      |       | WATER_LEVEL
            H                       | m     | WATER_LEVEL
            RelHumidity             | %     | WEATHER
            AirPressure             | kPa   | WEATHER
            Niederschlag            | mm    | WEATHER
            ch4                     | W/m²  | WEATHER
            vehicle count           |       | LOAD
            strain_1                |       | INSTRUMENT
            strain_temp_compensated |       | INSTRUMENT
            T1_tilt                 |       | INSTRUMENT
            T1                      | mrad  | INSTRUMENT
            piezometer level        | m     | INSTRUMENT
            Porenwasserdruck        | hPa   | INSTRUMENT
            anchor load             | kN    | INSTRUMENT
            Rissweite               |       | INSTRUMENT
            f1                      |       | INSTRUMENT
            C4-C5                   |       | INSTRUMENT
            BattV                   | V     | UNINFORMATIVE
            WindDirection           | °     | UNINFORMATIVE
            gauge status            |       | UNINFORMATIVE
            RECORD                  |       | UNINFORMATIVE
            """)
    void namesAndUnitsSayWhatAChannelMeasures(String name, String unit, ChannelKind kind) {
        add(name, unit, row -> 10 + 3 * random.nextGaussian());
        assertThat(suggest().channels().get(0).kind()).isEqualTo(kind);
    }

    @Test
    void bareCodesAreToldApartByTheirValues() {
        add("A", null, row -> 12 - 6 * Math.cos(2 * Math.PI * (row - 75) / 365.25) + 0.1 * random.nextGaussian());
        double[] air = add("B", null, this::air);
        add("C", null, row -> 2 + 0.8 * air[row] + 0.5 * random.nextGaussian());
        add("D", null, row -> random.nextDouble() < 0.2 ? 9 * random.nextDouble() : 0);
        add("E", null, row -> 40 + air[row] + random.nextGaussian());
        add("F", null, row -> 5000 + row);
        add("G", null, row -> random.nextInt(2));
        add("I", "V", row -> 12.5 + 0.2 * random.nextGaussian());
        add("J", null, row -> 7);
        add("K", null, row -> Double.NaN);
        add("L", null, row -> air[row]);
        add("M", null, row -> 1000 * columns.get(0)[row] + 3);

        Suggestion suggestion = suggest();
        assertThat(suggestion.request().outputs()).containsExactly("A", "E");
        assertThat(covariates(suggestion)).containsExactly("B", "C", "D");
        assertThat(suggestion.channels().subList(5, 12))
                .allMatch(channel -> channel.role() == Role.UNUSED)
                .map(ChannelRole::reason)
                .zipSatisfy(
                        List.of("counter", "status", "battery", "constant", "no values", "repeats 'B'", "exactly"),
                        (reason, word) -> assertThat(reason).contains(word));
    }

    @Test
    void theConfounderExplainsMostAndIsNeverAnInstrument() {
        double[] air = add("air", "°C", this::air);
        double[] level = add("level", "m", row -> 200 + 5 * random.nextGaussian());
        add("crack", "mm", row -> Math.abs(level[row] - 200) + 0.1 * air[row] + 0.1 * random.nextGaussian());
        add("pendulum", "mm", row -> row == 9 ? -9999 : 2 * columns.get(2)[row] + 0.1 * random.nextGaussian());

        Suggestion suggestion = suggest();
        assertThat(suggestion.request().confounders().get(0).channel()).isEqualTo("level");
        assertThat(covariates(suggestion)).containsExactly("air", "level");
        assertThat(suggestion.request().season()).isTrue();
    }

    @Test
    void anOutputThatWouldCostMostRowsIsLeftOut() {
        add("air", "°C", this::air);
        add("automatic", "mm", row -> random.nextGaussian());
        for (int j = 0; j < 3; j++) {
            add("weekly " + j, "mm", row -> row % 7 == 0 ? random.nextGaussian() : Double.NaN);
        }
        add("dead", "mm", row -> row < 250 ? random.nextGaussian() : Double.NaN);
        add("other day", "mm", row -> row % 7 == 3 ? random.nextGaussian() : Double.NaN);

        Suggestion suggestion = suggest();
        assertThat(suggestion.request().outputs()).containsExactly("automatic", "weekly 0", "weekly 1", "weekly 2");
        assertThat(suggestion.channels().get(5).reason()).contains("only 22% of the rows");
    }

    @Test
    void covariatesStayWithinTheLimitAndWhatTheRowsCarry() {
        rows = 3000;
        IntStream.range(0, 70).forEach(c -> add("T" + c, "°C", this::air));
        add("level", "m", row -> random.nextGaussian());
        add("gauge", "mm", row -> air(row));
        assertThat(covariates(suggest())).hasSize(64).contains("level");

        Suggestion few = suggest(new Range(0, 90));
        // Each has its value and the average over 3 days.
        assertThat(covariates(few)).hasSizeBetween(2, 90 / 3 / 2).contains("level");
        assertThat(few.request().season()).isFalse();
        assertThat(few.channels()).anyMatch(channel -> channel.reason().contains("too few for more covariates"));
    }

    @Test
    void withoutAConditionOrSharedRowsItSaysWhy() {
        add("crack", "mm", row -> row % 2 == 0 ? air(row) : Double.NaN);
        assertThat(suggest().request()).isNull();
        assertThat(suggest().reasons()).singleElement().asString().contains("Choose the confounder yourself");

        add("air", "°C", row -> row % 2 == 1 ? air(row) : Double.NaN);
        assertThat(suggest().request()).isNull();
        assertThat(suggest().reasons()).singleElement().asString().contains("resample");
        assertThat(suggest(new Range(5, 5)).reasons())
                .singleElement()
                .asString()
                .contains("there are 0");
    }

    @Test
    void ofALongTableFewRowsAreReadAndRareReadingsAreFound() {
        rows = 10_000;
        step = Micros.HOUR / 60;
        add("air", "°C", this::air);
        add("gauge", "mm", row -> row == 4321 ? 1 : Double.NaN);
        RowBlock block = source().read(0, List.of("air", "gauge"), true);
        AtomicLong read = new AtomicLong();
        List<RowSource.Extent> extents = LongStream.range(0, 100_000)
                .mapToObj(index -> new RowSource.Extent(index * rows, rows, 0, 0))
                .toList();
        RowSource billion = new RowSource() {
            @Override
            public List<String> channels() {
                return List.of("air", "gauge");
            }

            @Override
            public boolean timed() {
                return false;
            }

            @Override
            public List<Extent> blocks() {
                return extents;
            }

            @Override
            public RowBlock read(int index, List<String> wanted, boolean withTimes) {
                read.addAndGet(rows);
                return block;
            }
        };

        RowSample sample = RowSample.of(billion, new Range(0, billion.rows()), billion.channels());
        assertThat(read.get()).isLessThanOrEqualTo(4_000_000);
        assertThat(sample.size()).isEqualTo(16_384);
        assertThat(sample.present(1).cardinality()).isEqualTo(read.get() / rows);
        assertThat(sample.rows()[sample.size() - 1]).isGreaterThan(billion.rows() - rows);
    }

    private double air(int day) {
        return 10 - 9 * Math.cos(2 * Math.PI * (day - 20) / 365.25) + 3 * random.nextGaussian();
    }

    private double[] add(String name, String unit, IntToDoubleFunction value) {
        channels.add(new Channel(name, unit));
        columns.add(IntStream.range(0, rows).mapToDouble(value).toArray());
        return columns.get(columns.size() - 1);
    }

    private RowSource source() {
        return ArrayRowSource.of(
                channels.stream().map(Channel::name).toList(),
                LongStream.range(0, rows).map(row -> row * step).toArray(),
                columns.toArray(double[][]::new));
    }

    private Suggestion suggest() {
        return suggest(new Range(0, rows));
    }

    private Suggestion suggest(Range range) {
        return new Suggester(source(), range, channels).suggest("name", DataSelection.all("id"));
    }

    private static List<String> covariates(Suggestion suggestion) {
        return suggestion.request().covariates().stream()
                .map(Covariate::channel)
                .toList();
    }
}
