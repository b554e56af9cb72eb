package org.isotherm.formats.matlab;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.isotherm.formats.finding.Findings;
import org.isotherm.formats.finding.Refusal;
import org.isotherm.formats.finding.Words;
import org.isotherm.formats.head.TimeNames;
import org.isotherm.formats.matlab.Variable.Numbers;
import org.isotherm.formats.matlab.Variable.Texts;
import org.isotherm.formats.time.StampScanner;
import org.isotherm.formats.time.TimeCount;
import org.jspecify.annotations.Nullable;

/** The time vectors of a MATLAB file, and which of them an array belongs to. */
final class Clocks {
    static final List<String> DATE_VECTOR = List.of("year", "month", "day", "hour", "minute", "second");

    private static final int MOST = 5000;

    private final @Nullable String given;
    private final List<Variable> clocks;
    private final List<String> ties = new ArrayList<>();

    /** The user may have given the name or path of the time vectors. */
    Clocks(List<Variable> variables, @Nullable String given) {
        this.given = given;
        clocks = variables.stream().filter(this::isClock).toList();
        if (clocks.size() > MOST) {
            throw new Refusal(
                    "The MATLAB file has more than " + Words.count(MOST, "time vector") + ". Set variable.",
                    "variable");
        }
    }

    boolean contains(Variable variable) {
        return clocks.contains(variable);
    }

    /** The nearest one of the array's length. */
    Optional<Variable> of(Numbers array) {
        List<Variable> fitting = clocks.stream()
                .filter(clock -> array.fits(length(clock)))
                .sorted(Comparator.comparing(clock -> -nearness(clock, array)))
                .toList();
        if (fitting.size() > 1 && nearness(fitting.get(0), array) == nearness(fitting.get(1), array)) {
            ties.add(Words.quote(array.path()) + " was read with the times of "
                    + Words.quote(fitting.get(0).path()) + ", though "
                    + Words.quote(fitting.get(1).path()) + " fits as well.");
        }
        return fitting.stream().findFirst();
    }

    void warnOfTies(Findings findings) {
        ties.forEach(tie -> findings.warn("time-assumed", tie + " If that is wrong, set variable and timeColumn."));
    }

    private boolean isClock(Variable variable) {
        boolean named = given == null
                ? TimeNames.mentionsTime(variable.name())
                : given.equals(variable.name()) || given.equals(variable.path());
        if (variable instanceof Texts text) {
            return named
                    && text.texts().size() > 1
                    && new StampScanner().scan(text.texts().get(0));
        }
        if (isDateVector(variable)) {
            return named && given == null;
        }
        if (!(variable instanceof Numbers numbers) || !numbers.isVector() || numbers.size() < 2) {
            return false;
        }
        TimeCount count = TimeCount.byMagnitude(numbers.values().applyAsDouble(0));
        boolean rises = numbers.values().applyAsDouble(numbers.size() - 1)
                > numbers.values().applyAsDouble(0);
        return given != null
                ? named
                : TimeNames.isTime(variable.name())
                        || (named && count != null)
                        || (count == TimeCount.MATLAB && rises && isSorted(numbers));
    }

    /** Rows of year, month, day, hour, minute and second, as datevec and clock give them. */
    static boolean isDateVector(Variable variable) {
        if (!(variable instanceof Numbers numbers) || numbers.isVector() || numbers.size() == 0) {
            return false;
        }
        double year = numbers.values().applyAsDouble(0);
        double month = numbers.values().applyAsDouble(numbers.rows());
        return numbers.columns() == DATE_VECTOR.size() && year >= 1900 && year < 2200 && month >= 1 && month <= 12;
    }

    private static boolean isSorted(Numbers vector) {
        for (int index = 1; index < vector.size(); index++) {
            if (vector.values().applyAsDouble(index) < vector.values().applyAsDouble(index - 1)) {
                return false;
            }
        }
        return vector.size() > 2;
    }

    static int length(Variable clock) {
        return clock instanceof Numbers numbers
                ? (isDateVector(clock) ? numbers.rows() : numbers.size())
                : ((Texts) clock).texts().size();
    }

    /** The same struct counts most, then an enclosing one; then dates before relative times, then a like name. */
    private static int nearness(Variable clock, Numbers array) {
        boolean absolute = !(clock instanceof Numbers numbers)
                || isDateVector(clock)
                || TimeCount.byMagnitude(numbers.values().applyAsDouble(0)) != null;
        return (array.parent().startsWith(clock.parent()) ? 4 * (clock.parent().length() + 1) : 0)
                + (absolute ? 2 : 0)
                + (Collections.disjoint(nameParts(clock), nameParts(array)) ? 0 : 1);
    }

    /** Such as tilt in time_tilt, or 2 in t2. */
    private static List<String> nameParts(Variable variable) {
        return List.of(variable.name().split("_|(?<=\\D)(?=\\d)", -1));
    }
}
