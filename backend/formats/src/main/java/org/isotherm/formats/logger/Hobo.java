package org.isotherm.formats.logger;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.isotherm.formats.head.Head;

/** Exports of Onset's HOBO loggers: an ordinary table, with a row number and a column for each kind of event. */
final class Hobo {
    private static final Pattern SERIAL =
            Pattern.compile("(?:LGR|SEN) S/N|^Date[ -]Time, GMT|^Coupler (?:At|De)tached|^Host Connected");
    private static final Pattern NO_MEASUREMENT =
            Pattern.compile("(?i)#$|(?:Coupler (?:At|De)tached|Host Connect|End of File"
                    + "|Stopped|Started|Interval Change|(?:Bad|Good) Battery|Button (?:Up|Down))");

    private Hobo() {}

    static boolean wrote(Head head) {
        return head.names().stream().anyMatch(name -> SERIAL.matcher(name).find());
    }

    static Head.Habits habits(Head head) {
        Set<Integer> ignored = IntStream.range(0, head.names().size())
                .filter(column ->
                        NO_MEASUREMENT.matcher(head.names().get(column)).lookingAt())
                .boxed()
                .collect(Collectors.toSet());
        return new Head.Habits(ignored, List.of("-888.88", "-888.9"), true, null);
    }
}
