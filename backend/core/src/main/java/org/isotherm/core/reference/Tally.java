package org.isotherm.core.reference;

import java.io.Serializable;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.isotherm.core.report.Reference;
import org.isotherm.core.rows.UnusableInputException;
import org.isotherm.core.settings.FitSettings;
import org.isotherm.core.settings.LimitSettings;

/**
 * What a reading of the reference rows found.
 *
 * @param firstRow the number of the first row used, or -1
 * @param lastRow the number of the last row used, or -1
 * @param missingByOutput for each output, the rows that were left out with it as the first one missing
 * @param wildByCovariate for each covariate, its wild values in the chosen rows
 */
public record Tally(
        long used,
        long interpolated,
        Reference.LeftOut leftOut,
        long firstRow,
        long lastRow,
        long[] missingByOutput,
        long[] wildByCovariate)
        implements Serializable {

    /** The count of these rows and of the part that follows them. */
    public Tally plus(Tally later) {
        return new Tally(
                used + later.used,
                interpolated + later.interpolated,
                new Reference.LeftOut(
                        leftOut.missingConfounder() + later.leftOut.missingConfounder(),
                        leftOut.wildConfounder() + later.leftOut.wildConfounder(),
                        leftOut.missingOutput() + later.leftOut.missingOutput()),
                used == 0 ? later.firstRow : firstRow,
                later.used == 0 ? lastRow : later.lastRow,
                sum(missingByOutput, later.missingByOutput),
                sum(wildByCovariate, later.wildByCovariate));
    }

    private static long[] sum(long[] one, long[] other) {
        return IntStream.range(0, one.length).mapToLong(i -> one[i] + other[i]).toArray();
    }

    /** Refuses fewer rows than these settings need, and says where the others went. */
    public void requireEnough(FitSettings settings) {
        int needed = rowsNeeded(settings);
        if (used >= needed) {
            return;
        }
        StringBuilder message = new StringBuilder(tooFew(used, settings));
        if (leftOut.missingConfounder() > 0) {
            message.append(' ').append(leftOut.missingConfounder()).append(" rows lack a confounder.");
        }
        if (leftOut.wildConfounder() > 0) {
            message.append(' ').append(leftOut.wildConfounder()).append(" rows have a wild confounder.");
        }
        if (leftOut.missingOutput() > 0) {
            int worst = IntStream.range(0, missingByOutput.length)
                    .boxed()
                    .max(Comparator.comparingLong(j -> missingByOutput[j]))
                    .orElseThrow();
            message.append(' ')
                    .append(leftOut.missingOutput())
                    .append(" rows lack an output, most often '")
                    .append(settings.outputs().get(worst))
                    .append("'.");
        }
        throw new UnusableInputException(message.toString());
    }

    /** The least number of rows with which a covariance is regular, also when some are held out. */
    public static int rowsNeeded(FitSettings settings) {
        int regular = settings.outputs().size() + settings.confounders().size() + 2;
        boolean holdsOut = settings.needsTuning() || settings.limit().method() == LimitSettings.Method.CALIBRATED;
        return holdsOut ? Math.max(10, regular * 3 / 2) : regular;
    }

    public static String tooFew(long rows, FitSettings settings) {
        return "Too few rows: the reference period has " + rows + " usable, and a fit of "
                + settings.outputs().size() + " outputs with these settings needs at least " + rowsNeeded(settings)
                + ".";
    }
}
