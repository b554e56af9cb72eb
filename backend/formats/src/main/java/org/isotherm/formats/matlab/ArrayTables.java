package org.isotherm.formats.matlab;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.isotherm.formats.ReadOptions;
import org.isotherm.formats.finding.Findings;
import org.isotherm.formats.finding.NoTable;
import org.isotherm.formats.finding.Refusal;
import org.isotherm.formats.finding.Words;
import org.isotherm.formats.matlab.Variable.Numbers;
import org.isotherm.formats.matlab.Variable.Texts;
import org.jspecify.annotations.Nullable;

/** Puts each array beside the nearest vector of times that has its length, and names its columns. */
final class ArrayTables {
    private static final int MOST_CHOICES = 200;
    private static final int MOST_COLUMNS = 100_000;

    private final IdentityHashMap<Variable, Integer> places = new IdentityHashMap<>();
    private final Map<String, List<String>> texts = new HashMap<>();
    private final List<Variable> chosen;
    private final Clocks clocks;
    private final ReadOptions options;
    private final Findings findings;
    private final Set<String> used = new HashSet<>();
    private final Map<String, Integer> nameCounts = new HashMap<>();

    ArrayTables(List<Variable> variables, ReadOptions options, Findings findings) {
        this.options = options;
        this.findings = findings;
        for (Variable variable : variables) {
            places.put(variable, places.size());
            if (variable instanceof Texts text) {
                texts.put(text.path(), text.texts());
            }
        }
        List<String> paths = variables.stream()
                .filter(variable -> variable instanceof Numbers numbers && numbers.size() > 1)
                .flatMap(variable -> Stream.of(variable.parent().replaceFirst("\\.$", ""), variable.path()))
                .filter(path -> !path.isEmpty())
                .distinct()
                .limit(MOST_CHOICES)
                .toList();
        findings.offer("variable", paths);
        String given = options.variable();
        chosen = variables.stream()
                .filter(variable -> given == null || (variable.path() + ".").startsWith(given + "."))
                .toList();
        if (given != null && chosen.isEmpty()) {
            throw Refusal.badOption("variable", given, paths);
        }
        clocks = new Clocks(variables, options.timeColumn());
    }

    List<ArrayTable> find() {
        Map<Variable, List<Numbers>> timed = new LinkedHashMap<>();
        List<Numbers> arrays = new ArrayList<>();
        for (Variable variable : chosen) {
            if (variable instanceof Numbers numbers && !clocks.contains(variable)) {
                arrays.add(numbers);
                clocks.of(numbers)
                        .ifPresent(clock -> timed.computeIfAbsent(clock, key -> new ArrayList<>())
                                .add(numbers));
            }
        }
        List<ArrayTable> tables = new ArrayList<>();
        if (timed.isEmpty()) {
            int rows = usualLength(arrays);
            List<Numbers> fitting =
                    arrays.stream().filter(array -> array.fits(rows)).toList();
            fitting.forEach(array -> nameCounts.merge(array.name(), 1, Integer::sum));
            tables.add(table(null, rows, fitting));
        } else {
            timed.values().forEach(group -> group.forEach(array -> nameCounts.merge(array.name(), 1, Integer::sum)));
            timed.forEach((clock, group) -> tables.add(table(clock, Clocks.length(clock), group)));
        }
        clocks.warnOfTies(findings);
        warnOfUnused();
        return tables;
    }

    /** The length that takes in the most values. */
    private int usualLength(List<Numbers> arrays) {
        Map<Integer, Long> values = new LinkedHashMap<>();
        for (Numbers array : arrays) {
            values.merge(Math.max(array.rows(), array.columns()), (long) array.size(), Long::sum);
        }
        return values.keySet().stream()
                .filter(length -> length > 1)
                .max(Comparator.comparing(values::get))
                .orElseThrow(
                        () -> new NoTable(
                                "The MATLAB file has no real vectors or matrices. Objects such as "
                                        + "table, timetable and datetime cannot be read: save their columns as arrays, with datenum for times."));
    }

    private ArrayTable table(@Nullable Variable clock, int rows, List<Numbers> arrays) {
        List<ArrayTable.Column> columns = new ArrayList<>();
        if (clock != null && Clocks.isDateVector(clock)) {
            used.add(clock.path());
            for (String part : Clocks.DATE_VECTOR) {
                columns.add(new ArrayTable.Column(part, "", place(clock), columns.size() * rows, 1));
            }
        } else if (clock != null) {
            used.add(clock.path());
            String name = clock.path().equals(options.timeColumn()) ? clock.path() : clock.name();
            columns.add(new ArrayTable.Column(name, "", place(clock), 0, 1));
        }
        for (Numbers array : arrays) {
            used.add(array.path());
            boolean down = array.rows() == rows;
            int count = array.size() / rows;
            if (columns.size() + count > MOST_COLUMNS) {
                throw new Refusal(Words.quote(array.path()) + " has " + Words.count(count, "column")
                        + ", which is past the limit of channels.");
            }
            List<String> labels =
                    companion(array, count, List.of("labels", "label", "names", "name", "channels", "colheaders"));
            List<String> units = companion(array, count, List.of("units", "unit"));
            String name =
                    nameCounts.getOrDefault(array.name(), 0) > 1 ? array.path().replace('.', '_') : array.name();
            for (int column = 0; column < count; column++) {
                String label = labels.isEmpty() ? "" : labels.get(column);
                columns.add(new ArrayTable.Column(
                        !label.isEmpty() ? label : count == 1 ? name : name + "_" + (column + 1),
                        units.isEmpty() ? "" : units.get(column),
                        place(array),
                        down ? column * rows : column,
                        down ? 1 : count));
            }
        }
        return new ArrayTable(rows, columns);
    }

    private int place(Variable variable) {
        return places.getOrDefault(variable, -1);
    }

    /** The texts that go with an array's columns: labels_env or env_labels for env, or labels for a lone array. */
    private List<String> companion(Numbers array, int count, List<String> kinds) {
        for (String kind : kinds) {
            for (String name : List.of(kind + "_" + array.name(), array.name() + "_" + kind, kind)) {
                List<String> found = texts.get(array.parent() + name);
                if (found != null && found.size() == count && (!name.equals(kind) || isAlone(array, count))) {
                    used.add(array.parent() + name);
                    return found;
                }
            }
        }
        return List.of();
    }

    /** A vector keeps its own name, unless that is one which many structs share. */
    private boolean isAlone(Numbers array, int count) {
        return (count > 1 || nameCounts.getOrDefault(array.name(), 0) > 1)
                && chosen.stream()
                        .noneMatch(other -> !other.path().equals(array.path())
                                && other instanceof Numbers numbers
                                && numbers.size() == array.size()
                                && other.parent().equals(array.parent())
                                && !clocks.contains(other));
    }

    private void warnOfUnused() {
        List<String> unused = chosen.stream()
                .filter(variable -> !used.contains(variable.path()) && !(variable instanceof Texts))
                .map(variable -> variable.path() + " ("
                        + (variable instanceof Numbers numbers
                                ? numbers.rows() + "×" + numbers.columns()
                                : ((Variable.Other) variable).kind())
                        + ")")
                .toList();
        if (!unused.isEmpty()) {
            findings.warn(
                    "unused-variable",
                    "Left out, as they are not real arrays of the table's length: " + Words.list(unused)
                            + ". The option variable chooses a struct or an array.");
        }
    }
}
