package org.isotherm.core.terms;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.isotherm.core.numeric.Decoder;
import org.isotherm.core.numeric.Encoder;
import org.isotherm.core.numeric.Vectors;
import org.isotherm.core.settings.FitSettings;
import org.jspecify.annotations.Nullable;

/**
 * What covariates, season and trend add to the outputs' mean: Bβ, which is 0 on average over the reference rows.
 *
 * @param coefficients β, for each output and standardised column; no outputs before it is fitted
 * @param referenceEnd the averages at the end of the reference period, from which later rows carry on
 * @param shift only in the fit of a part of the rows
 */
public record Terms(
        TermDesign design,
        double[][] coefficients,
        @Nullable TermState referenceEnd,
        @Nullable Shift shift) implements Serializable {

    /**
     * A function of the confounders that is added too. A fold's m(z) is smoothed from outputs less the whole model's
     * terms, and this is how it would differ under the fold's own.
     */
    public record Shift(ConfounderBasis basis, double[][] coefficients) implements Serializable {}

    /** Terms that add nothing yet. */
    public static Terms unfitted(TermDesign design) {
        return new Terms(design, new double[0][], null, null);
    }

    /** These terms, ending at row i of some standardised columns, which has this time. */
    public Terms endingAt(long time, double[][] columns, int i) {
        double[] row = new double[design.size()];
        Arrays.setAll(row, k -> design.mean(k) + design.deviation(k) * columns[k][i]);
        return endingAt(time, row);
    }

    private Terms endingAt(long time, double[] row) {
        List<Double> averages = new ArrayList<>();
        List<TermState.@Nullable Reading> readings = new ArrayList<>();
        for (int c = 0; c < design.inputs().size(); c++) {
            readings.add(new TermState.Reading(time, row[design.firstColumn(c)]));
            averages.addAll(
                    Vectors.boxed(Arrays.copyOfRange(row, design.firstColumn(c) + 1, design.firstColumn(c + 1))));
        }
        return new Terms(design, coefficients, new TermState(time, averages, readings), shift);
    }

    public static Terms read(Decoder in, FitSettings settings) {
        TermDesign design = TermDesign.read(in, settings);
        double[][] coefficients = new double[settings.outputs().size()][];
        Arrays.setAll(coefficients, j -> in.doubles(design.size()));
        return new Terms(design, coefficients, null, null)
                .endingAt(
                        in.getLong(),
                        in.doubles(design.firstColumn(design.inputs().size())));
    }

    public void write(Encoder out) {
        design.write(out);
        Arrays.stream(coefficients).forEach(out::putDoubles);
        TermState end = Objects.requireNonNull(referenceEnd);
        out.putLong(end.time());
        for (int c = 0, next = 0; c < design.inputs().size(); c++) {
            out.putDoubles(Objects.requireNonNull(end.readings().get(c)).value());
            for (int lag = design.lags(c).length; lag > 0; lag--) {
                out.putDoubles(end.averages().get(next++));
            }
        }
    }

    /** The columns of a stream of rows that has not begun. */
    public TermColumns columns() {
        return new TermColumns(design, design.settings().termsNeedTimes() ? referenceEnd : null);
    }

    /** Adds {@code sign} times one output's terms to the rows {@code from} up to {@code to} of its values. */
    public void add(
            int output, int sign, double[][] columns, double[][] confounders, int from, int to, double[] values) {
        for (int k = 0; coefficients.length > 0 && k < columns.length; k += 3) {
            addThree(sign, coefficients[output], columns, k, from, to, values);
        }
        for (int k = 0; shift != null && k < shift.basis().size(); k++) {
            for (int i = from; i < to; i++) {
                values[i] +=
                        sign * shift.coefficients()[output][k] * shift.basis().value(k, confounders, i);
            }
        }
    }

    /** Three columns from k on share a loop. Any beyond the last are the last again, with the coefficient 0. */
    private static void addThree(int sign, double[] own, double[][] columns, int k, int from, int to, double[] values) {
        int last = columns.length - 1;
        double a = sign * own[k];
        double b = k + 1 > last ? 0 : sign * own[k + 1];
        double c = k + 2 > last ? 0 : sign * own[k + 2];
        double[] x = columns[k];
        double[] y = columns[Math.min(k + 1, last)];
        double[] z = columns[Math.min(k + 2, last)];
        for (int i = from; i < to; i++) {
            values[i] = values[i] + a * x[i] + b * y[i] + c * z[i];
        }
    }

    public long sizeInBytes() {
        return (long) Double.BYTES * design.size() * (design.size() + coefficients.length);
    }
}
