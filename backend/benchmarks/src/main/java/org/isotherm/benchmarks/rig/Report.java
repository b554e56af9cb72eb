package org.isotherm.benchmarks.rig;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** The results as Markdown tables. Each row is also shown on standard error as soon as it is known. */
public final class Report {
    private final List<Table> tables = new ArrayList<>();
    private final List<String> faults = new ArrayList<>();
    private final Table targets = table("Targets", "Work", "Time", "Beside", "Time", "Ratio", "Target", "Met");

    /** Rows under a heading. */
    public static final class Table {
        private final StringBuilder text = new StringBuilder();
        private boolean empty = true;

        private Table(String heading, String... columns) {
            text.append("\n## ").append(heading).append("\n\n").append(line((Object[]) columns));
            text.append("|---".repeat(columns.length)).append("|\n");
        }

        public void row(Object... cells) {
            empty = false;
            text.append(line(cells));
            System.err.print(line(cells));
        }

        private static String line(Object... cells) {
            return Arrays.stream(cells).map(String::valueOf).collect(Collectors.joining(" | ", "| ", " |\n"));
        }
    }

    /** Work and the seconds that it took. */
    public record Timed(String what, double seconds) {}

    public Table table(String heading, String... columns) {
        Table table = new Table(heading, columns);
        tables.add(table);
        return table;
    }

    /** A target of being so many times as fast as a baseline. */
    public void faster(Timed work, Timed baseline, double least) {
        double ratio = baseline.seconds() / work.seconds();
        target(work, baseline, number(ratio) + " × as fast", "≥ " + number(least), ratio >= least);
    }

    /** A target of taking at most so many times as long as a baseline. */
    public void slower(Timed work, Timed baseline, double most) {
        double ratio = work.seconds() / baseline.seconds();
        target(work, baseline, number(ratio) + " × as long", "≤ " + number(most), ratio <= most);
    }

    /** A target whose baseline could not be measured. */
    public void alone(Timed work, String reason) {
        targets.row(work.what(), time(work.seconds()), reason, "", "", "", "skipped");
    }

    /** Notes wrong behaviour, which unlike a missed target fails the run. */
    public void require(boolean holds, String fault) {
        if (!holds) {
            faults.add(fault);
            System.err.println("FAULT: " + fault);
        }
    }

    public boolean faultless() {
        return faults.isEmpty();
    }

    public String markdown() {
        StringBuilder text = new StringBuilder();
        tables.stream().filter(table -> !table.empty).forEach(table -> text.append(table.text));
        faults.forEach(fault -> text.append("\n**Fault:** ").append(fault).append('\n'));
        return text.toString();
    }

    public static String time(double seconds) {
        if (seconds < 1e-3) {
            return number(seconds * 1e6) + " µs";
        }
        return seconds < 1 ? number(seconds * 1e3) + " ms" : number(seconds) + " s";
    }

    public static String megabytes(double bytes) {
        return number(bytes / 1e6) + " MB";
    }

    /** About three digits, or a whole number as it is. */
    public static String number(double value) {
        int decimals = value >= 100 || value == Math.rint(value) ? 0 : value >= 10 ? 1 : 2;
        return String.format(Locale.ROOT, "%,." + decimals + "f", value);
    }

    private void target(Timed work, Timed baseline, String ratio, String target, boolean met) {
        targets.row(
                work.what(),
                time(work.seconds()),
                baseline.what(),
                time(baseline.seconds()),
                ratio,
                target,
                met ? "yes" : "**no**");
    }
}
