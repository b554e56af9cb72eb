package org.isotherm.formats.column;

import java.util.ArrayList;
import java.util.List;
import org.isotherm.formats.finding.Findings;
import org.isotherm.formats.finding.Words;
import org.isotherm.formats.head.Head;

/** Tells what became of a table's columns: which were left out or renamed, and which held stray words. */
public final class ColumnWarnings {
    private ColumnWarnings() {}

    /** The channels are those of the candidates that were read. */
    public static void report(
            Head head,
            List<String> names,
            List<NumberColumn> candidates,
            List<NumberColumn> channels,
            Findings findings) {
        List<String> text = new ArrayList<>();
        List<String> unused = new ArrayList<>();
        List<String> renamed = new ArrayList<>();
        for (NumberColumn column : candidates) {
            String name = names.get(column.index());
            if (!channels.contains(column)) {
                if (column.numbers() + column.words().count() > 0) {
                    (column.isText() ? text : unused).add(name);
                }
                continue;
            }
            if (head.headerRow() > 0
                    && !name.equals(ColumnNames.clean(head.names().get(column.index())))) {
                renamed.add(name);
            }
            if (column.words().count() > 0) {
                findings.warn(
                        "stray-text",
                        Words.quote(name) + " has " + Words.count(column.words().count(), "cell")
                                + " with no number, read as missing: "
                                + column.words().examples() + ".");
            }
        }
        warn(findings, "text-column", "Columns of text were left out: ", text);
        warn(findings, "unused-column", "Only the values of the long table were read. Left out: ", unused);
        warn(findings, "renamed-column", "Columns with an empty or repeated name were named ", renamed);
    }

    private static void warn(Findings findings, String code, String message, List<String> columns) {
        if (!columns.isEmpty()) {
            findings.warn(code, message + Words.list(columns) + ".");
        }
    }
}
