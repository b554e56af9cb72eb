package org.isotherm.core.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Keeps the manual's links, and the code that it names for the paper's equations, from going stale. */
class ManualTest {
    private static final Path ROOT = Path.of("..", "..");
    private static final Pattern RELATIVE_LINK = Pattern.compile("]\\((?!https?:)([^)#]*)#?([^)]*)\\)");
    private static final Pattern MEMBER = Pattern.compile("`(\\w+)\\.(\\w+)`");

    @Test
    void everyRelativeLinkLeadsToAFileAndItsHeading() throws IOException {
        List<Path> pages = new ArrayList<>(List.of(ROOT.resolve("README.md"), ROOT.resolve("frontend/README.md")));
        try (Stream<Path> files = Files.list(ROOT.resolve("docs"))) {
            files.filter(file -> file.toString().endsWith(".md")).forEach(pages::add);
        }
        List<String> sound = new ArrayList<>();
        List<String> broken = new ArrayList<>();
        for (Path page : pages) {
            for (MatchResult link : RELATIVE_LINK.matcher(prose(page)).results().toList()) {
                Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
                boolean found = Files.exists(target)
                        && (link.group(2).isEmpty() || anchors(target).contains(link.group(2)));
                (found ? sound : broken).add(page.getFileName() + ": " + link.group());
            }
        }
        assertThat(broken).isEmpty();
        assertThat(sound).hasSizeGreaterThan(pages.size());
    }

    @Test
    void everyEquationNamesMethodsAndTestsThatExist() throws Exception {
        List<String> rows = Files.readAllLines(ROOT.resolve("docs/method.md")).stream()
                .filter(line -> line.matches("\\| \\(\\d\\) .*"))
                .toList();
        assertThat(rows).hasSize(7);
        for (String row : rows) {
            String[] cells = row.split("\\|", -1);
            assertDeclared(cells[3], Path.of("src/main/java"));
            assertDeclared(cells[4], Path.of("src/test/java"));
        }
    }

    private static void assertDeclared(String cell, Path sources) throws Exception {
        List<MatchResult> members = MEMBER.matcher(cell).results().toList();
        assertThat(members).as(cell).isNotEmpty();
        for (MatchResult member : members) {
            try (Stream<Path> files = Files.walk(sources)) {
                List<String> classes = files.filter(file -> file.endsWith(member.group(1) + ".java"))
                        .map(file -> sources.relativize(file).toString())
                        .map(name -> name.replace(".java", "").replace(File.separatorChar, '.'))
                        .toList();
                assertThat(classes).as(member.group()).hasSize(1);
                assertThat(Class.forName(classes.get(0)).getDeclaredMethods())
                        .extracting(Method::getName)
                        .contains(member.group(2));
            }
        }
    }

    /** The anchors that GitHub gives to a page's headings. */
    private static List<String> anchors(Path page) throws IOException {
        return prose(page)
                .lines()
                .filter(line -> line.startsWith("#"))
                .map(line -> line.replaceAll("^#+ |[^\\p{L}\\p{N} _-]", "")
                        .replace(' ', '-')
                        .toLowerCase(Locale.ROOT))
                .toList();
    }

    private static String prose(Path page) throws IOException {
        return Files.readString(page).replaceAll("(?s)```.*?```", "");
    }
}
