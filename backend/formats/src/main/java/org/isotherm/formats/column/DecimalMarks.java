package org.isotherm.formats.column;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.isotherm.formats.cell.NumberScanner.Shape;
import org.isotherm.formats.finding.Findings;
import org.isotherm.formats.finding.Refusal;
import org.isotherm.formats.finding.Words;
import org.jspecify.annotations.Nullable;

/**
 * Settles what 1,234 and 1.234 mean. All other numbers show their decimal mark themselves, and so decide for these:
 * first those in the same column, then those in the rest of the table.
 */
public final class DecimalMarks {
    private static final List<String> CHOICES = List.of("point", "comma");

    /** One of the two marks. */
    private enum Mark {
        POINT(Shape.POINT, Shape.POINT_OR_GROUP),
        COMMA(Shape.COMMA, Shape.COMMA_OR_GROUP);

        final Shape sure;
        final Shape doubtful;

        Mark(Shape sure, Shape doubtful) {
            this.sure = sure;
            this.doubtful = doubtful;
        }

        Mark other() {
            return this == POINT ? COMMA : POINT;
        }
    }

    private enum Verdict {
        DECIMAL,
        LIKELY_DECIMAL,
        GROUPS,
        LIKELY_GROUPS,
        OPEN
    }

    private final @Nullable Mark given;
    private final char delimiter;
    private final boolean mayGroup;
    private final Set<Mark> shown = EnumSet.noneOf(Mark.class);
    private final List<String> guesses = new ArrayList<>();
    private Mark usual = Mark.POINT;
    private @Nullable Refusal refusal;

    public DecimalMarks(@Nullable String option, char delimiter, boolean mayGroup) {
        this.delimiter = delimiter;
        this.mayGroup = mayGroup;
        given = option == null
                ? null
                : switch (option.toLowerCase(Locale.ROOT)) {
                    case "point", "dot", "." -> Mark.POINT;
                    case "comma", "," -> Mark.COMMA;
                    default -> throw Refusal.badOption("decimal", option, CHOICES);
                };
    }

    /** The shape of numbers that the user's choice rules out. */
    public @Nullable Shape foreign() {
        return given == null ? null : given.other().sure;
    }

    /** Decides by the counts of the last pass; true if that pass read a number otherwise. */
    public boolean revise(List<NumberColumn> columns) {
        shown.clear();
        for (Mark mark : Mark.values()) {
            if (columns.stream().anyMatch(column -> column.count(mark.sure) > 0)) {
                shown.add(mark);
            }
        }
        guesses.clear();
        refusal = null;
        usual = columns.stream()
                                .mapToLong(column -> column.count(Shape.COMMA) - column.count(Shape.POINT))
                                .sum()
                        > 0
                ? Mark.COMMA
                : Mark.POINT;
        boolean changed = false;
        for (NumberColumn column : columns) {
            changed |= column.groupBy(groups(column, Mark.POINT), groups(column, Mark.COMMA));
        }
        return changed;
    }

    private boolean groups(NumberColumn column, Mark mark) {
        Verdict verdict = verdict(column, mark);
        boolean groups = verdict == Verdict.GROUPS || verdict == Verdict.LIKELY_GROUPS;
        if (column.count(mark.doubtful) > 0) {
            String number = Words.quote(column.doubtful()) + " in column " + (column.index() + 1);
            if (verdict == Verdict.OPEN && refusal == null) {
                refusal = new Refusal(
                        "The number " + number + " may have a decimal mark or grouped digits, and the file does not "
                                + "settle it. Set decimal to point or comma.",
                        "decimal",
                        CHOICES);
            } else if (verdict == Verdict.LIKELY_DECIMAL || verdict == Verdict.LIKELY_GROUPS) {
                guesses.add(number + " was read as " + (groups ? "a whole number with grouped digits" : "a decimal"));
            }
            usual = !groups && !shown.contains(usual) ? mark : usual;
        }
        return groups;
    }

    private Verdict verdict(NumberColumn column, Mark mark) {
        if (given != null || !mayGroup) {
            return given == mark.other() ? Verdict.GROUPS : Verdict.DECIMAL;
        }
        long same = column.count(mark.sure);
        long other = column.count(mark.other().sure);
        if (same > 0) {
            return same >= other ? Verdict.DECIMAL : Verdict.OPEN;
        }
        if (other > 0) {
            // One mistyped cell must not multiply the rest of its column by a thousand.
            return other >= column.count(mark.doubtful) ? Verdict.LIKELY_GROUPS : Verdict.OPEN;
        }
        boolean sameElsewhere = shown.contains(mark);
        boolean otherElsewhere = shown.contains(mark.other());
        if (sameElsewhere) {
            return otherElsewhere ? Verdict.LIKELY_DECIMAL : Verdict.DECIMAL;
        }
        boolean againstCustom = delimiter == (mark == Mark.POINT ? ';' : ',');
        if (otherElsewhere) {
            boolean customary = delimiter == (mark == Mark.POINT ? ',' : ';');
            return customary && column.count(Shape.UNMARKED) == 0 ? Verdict.OPEN : Verdict.LIKELY_GROUPS;
        }
        if (mark == Mark.POINT) {
            return againstCustom ? Verdict.LIKELY_DECIMAL : Verdict.DECIMAL;
        }
        if (againstCustom || (delimiter != ';' && column.count(Shape.UNMARKED) > 0)) {
            return Verdict.OPEN;
        }
        return delimiter == ';' && column.count(Shape.UNMARKED) == 0 ? Verdict.DECIMAL : Verdict.LIKELY_DECIMAL;
    }

    /** Notes the mark, and answers the refusal if it is open. */
    public @Nullable Refusal conclude(Findings findings) {
        if (refusal == null) {
            findings.detected("decimal", usual == Mark.POINT ? "point" : "comma");
        }
        if (!guesses.isEmpty()) {
            findings.warn(
                    "decimal-assumed",
                    "The number " + guesses.get(0) + ", and so were those like it. If that is wrong, set decimal.");
        }
        return refusal;
    }
}
