package org.isotherm.server.scoring;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.isotherm.core.report.Warning;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.core.rows.RowSource;
import org.isotherm.core.rows.RowSource.Extent;
import org.isotherm.formats.Channel;
import org.isotherm.server.model.StoredModel;
import org.springframework.util.function.SingletonSupplier;

/** Fits rows to the channels that a model needs. One that they lack is missing in every row, which earns a warning. */
public final class ModelChannels {
    private ModelChannels() {}

    /** What the user should know before trusting the scores of rows with these channels. */
    public static List<Warning> warnings(StoredModel model, List<Channel> channels) {
        List<Warning> warnings = new ArrayList<>();
        List<String> names = channels.stream().map(Channel::name).toList();
        List<String> absent = model.model().channels().stream()
                .filter(name -> !names.contains(name))
                .toList();
        if (!absent.isEmpty()) {
            ScoreColumns columns = ScoreColumns.of(model.model(), false);
            warnings.add(new Warning(
                    "absent-channels",
                    "The rows have no channel " + absent + ", which the model uses."
                            + noteOnCovariates(columns.confounders(), columns.covariates(), absent)));
        }
        for (Channel channel : channels) {
            String unit = model.units().get(channel.name());
            if (unit != null && channel.unit() != null && !unit.equals(channel.unit())) {
                warnings.add(new Warning(
                        "different-unit",
                        "The model knows '%s' in %s, but these rows are in %s. They were scored unconverted."
                                .formatted(channel.name(), unit, channel.unit())));
            }
        }
        return warnings;
    }

    /** A sentence to append to a warning about absent channels, or nothing if none of them is only a covariate. */
    public static String noteOnCovariates(List<String> confounders, List<String> covariates, List<String> absent) {
        return absent.stream().anyMatch(name -> covariates.contains(name) && !confounders.contains(name))
                ? " A missing covariate takes its expectation, which is less exact and can raise false alarms."
                : "";
    }

    /** A block with the columns {@code wanted}, from one with the columns {@code present}. */
    public static RowBlock select(RowBlock block, List<String> present, List<String> wanted) {
        double[][] columns = new double[wanted.size()][];
        Supplier<double[]> absent = SingletonSupplier.of(() -> missing(block.rows()));
        for (int column = 0; column < columns.length; column++) {
            int index = present.indexOf(wanted.get(column));
            columns[column] = index < 0 ? absent.get() : block.columns()[index];
        }
        return new RowBlock(block.rows(), block.times(), columns);
    }

    /** The source as if it had exactly these channels. */
    static RowSource select(RowSource source, List<String> channels) {
        return new RowSource() {
            @Override
            public List<String> channels() {
                return channels;
            }

            @Override
            public boolean timed() {
                return source.timed();
            }

            @Override
            public List<Extent> blocks() {
                return source.blocks();
            }

            @Override
            public RowBlock read(int block, List<String> wanted, boolean withTimes) {
                List<String> present =
                        wanted.stream().filter(source.channels()::contains).toList();
                return select(source.read(block, present, withTimes), present, wanted);
            }
        };
    }

    private static double[] missing(int rows) {
        double[] column = new double[rows];
        Arrays.fill(column, Double.NaN);
        return column;
    }
}
