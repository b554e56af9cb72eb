package org.isotherm.formats.column;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.isotherm.formats.cell.FormulaGuard;
import org.isotherm.formats.finding.Refusal;

/** Gives every column a name of its own, and finds the column that an option means. */
public final class ColumnNames {
    private ColumnNames() {}

    /**
     * An empty name becomes column_3, and the second T becomes T_2.
     *
     * @param apart columns that are no channels, and so take no name from one
     */
    public static List<String> distinct(List<String> written, List<Integer> apart) {
        List<String> cleaned = written.stream().map(ColumnNames::clean).toList();
        Set<String> reserved = new HashSet<>(cleaned);
        Set<String> taken = new HashSet<>();
        Map<String, Integer> copies = new HashMap<>();
        List<String> names = new ArrayList<>();
        for (int column = 0; column < cleaned.size(); column++) {
            String base = cleaned.get(column).isEmpty() ? "column_" + (column + 1) : cleaned.get(column);
            String name = base;
            while (!apart.contains(column)
                    && ((!name.equals(cleaned.get(column)) && reserved.contains(name)) || !taken.add(name))) {
                name = base + "_" + (copies.merge(base, 1, Integer::sum) + 1);
            }
            names.add(name);
        }
        return names;
    }

    public static String clean(String written) {
        return FormulaGuard.remove(written.replace('\0', ' ').strip());
    }

    /** By name, or else by number from 1. */
    public static int find(String option, String value, List<String> names) {
        int column = names.indexOf(value.strip());
        for (int other = 0; column < 0 && other < names.size(); other++) {
            column = names.get(other).equalsIgnoreCase(value.strip()) ? other : -1;
        }
        if (column < 0 && value.matches("\\d{1,9}")) {
            column = Integer.parseInt(value) - 1;
        }
        if (column < 0 || column >= names.size()) {
            throw Refusal.badOption(option, value, names);
        }
        return column;
    }
}
