package org.isotherm.formats.finding;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** How often something happened in a file, and the first few lines on which it did. */
public final class Incidents {
    private static final int EXAMPLES = 3;

    private final List<String> examples = new ArrayList<>();
    private long count;

    public void add(long line, Supplier<String> text) {
        if (count++ < EXAMPLES) {
            examples.add("line " + line + " (" + Words.quote(text.get()) + ")");
        }
    }

    public long count() {
        return count;
    }

    /** Gives a warning that says what happened and where, if anything did. */
    public void warn(Findings findings, String code, String what) {
        if (count > 0) {
            String lines = count == 1 ? "" : " (" + Words.count(count, "line") + ")";
            findings.warn(code, what + lines + ": " + examples() + ".");
        }
    }

    /** Such as {@code line 7 ("OVER"), line 9 ("ERR")}. */
    public String examples() {
        return String.join(", ", examples) + (count > EXAMPLES ? " and more" : "");
    }
}
