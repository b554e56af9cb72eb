package org.isotherm.formats.tdms;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.isotherm.formats.finding.Refusal;
import org.isotherm.formats.finding.Words;

/** NI's scales, which turn stored values into measured ones. Each takes the raw value or an earlier scale's result. */
final class Scaling {
    private static final int MOST = 64;

    private Scaling() {}

    /** The scales of the first of these that has any: the channel, its group, the file. Refuses one that is not known. */
    static DoubleUnaryOperator of(List<TdmsObject> owners) {
        for (TdmsObject owner : owners) {
            if (owner.text("NI_Scaling_Status").equals("scaled")) {
                break;
            }
            int described = IntStream.range(0, MOST)
                    .filter(scale -> !owner.text(prefix(scale) + "Scale_Type").isEmpty())
                    .max()
                    .orElse(-1);
            if (described >= 0) {
                return scale(owner, (int) Math.min(described, owner.number("NI_Number_Of_Scales", MOST) - 1));
            }
        }
        return DoubleUnaryOperator.identity();
    }

    private static String prefix(int scale) {
        return "NI_Scale[" + scale + "]_";
    }

    /** A scale that is not described is DAQmx's scaler, which gives the raw value. */
    private static DoubleUnaryOperator scale(TdmsObject owner, int scale) {
        String type = owner.text(prefix(scale) + "Scale_Type");
        if (type.isEmpty()) {
            return DoubleUnaryOperator.identity();
        }
        String own = prefix(scale) + type + "_";
        double[] coefficients = switch (type) {
            case "Linear" ->
                new double[] {owner.number(own + "Y_Intercept", Double.NaN), owner.number(own + "Slope", Double.NaN)};
            case "Polynomial" ->
                IntStream.range(0, (int) Math.min(MOST, owner.number(own + "Coefficients_Size", 4)))
                        .mapToDouble(power -> owner.number(own + "Coefficients[" + power + "]", Double.NaN))
                        .toArray();
            default -> throw new Refusal("has a scale of the type " + Words.quote(type));
        };
        double source = owner.number(own + "Input_Source", -1);
        boolean raw = source < 0 || source == 0xffff_ffffL;
        if (coefficients.length == 0
                || Arrays.stream(coefficients).anyMatch(Double::isNaN)
                || !(raw || source < scale)) {
            throw new Refusal("has an incomplete scale");
        }
        DoubleUnaryOperator input = raw ? DoubleUnaryOperator.identity() : scale(owner, (int) source);
        return input.andThen(value -> {
            double sum = 0;
            for (int power = coefficients.length - 1; power >= 0; power--) {
                sum = sum * value + coefficients[power];
            }
            return sum;
        });
    }
}
