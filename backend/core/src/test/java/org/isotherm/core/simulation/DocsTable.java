package org.isotherm.core.simulation;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/** A Markdown table that a study writes into a page of the manual, between two comments that carry its name. */
public final class DocsTable {
    static final Path DOCS = Path.of("..", "..", "docs");

    private final StringBuilder text = new StringBuilder();

    public DocsTable(String... headings) {
        row(headings);
        text.append("|---".repeat(headings.length)).append("|\n");
    }

    public void row(String... cells) {
        text.append("| ").append(String.join(" | ", cells)).append(" |\n");
    }

    public static String percent(double share) {
        return String.format(Locale.ROOT, "%.1f%%", 100 * share);
    }

    public void writeTo(String page, String name) throws IOException {
        Path path = DOCS.resolve(page);
        String before = Files.readString(path);
        String opening = "<!-- " + name + " -->\n";
        int from = before.indexOf(opening);
        int to = before.indexOf("<!-- end of " + name + " -->");
        if (from < 0 || to < from) {
            throw new IOException(path + " has no place for the table '" + name + "':\n" + text);
        }
        Files.writeString(path, before.substring(0, from) + opening + "\n" + text + "\n" + before.substring(to));
    }
}
