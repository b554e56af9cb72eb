package org.isotherm.server.page;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.isotherm.server.Api;
import org.isotherm.server.ServerTest;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** The page's types are written by hand. A field that the API has not, or no longer, would be undefined at run time. */
class ClientTypesTest extends ServerTest {
    private static final Pattern COMMENT = Pattern.compile("(?s)/\\*\\*.*?\\*/");
    private static final Pattern TYPE = Pattern.compile("@typedef \\{object} (\\w+)");

    /** Those in brackets are optional, and may be the page's own. */
    private static final Pattern PROPERTY = Pattern.compile("@property \\{.*} (\\w+)");

    /** Results of jobs, which the document does not describe. */
    private static final Set<String> UNDESCRIBED = Set.of("Comparison", "CorrectedChart");

    @Test
    void eachTypeWithPropertiesIsPartOfOneSchemaOfTheOpenApiDocument() throws IOException {
        List<JsonNode> schemas;
        try (InputStream in = URI.create(api.url() + "/openapi.json").toURL().openStream()) {
            schemas =
                    List.copyOf(Api.JSON.readTree(in).at("/components/schemas").values());
        }
        List<String> checked = new ArrayList<>();
        for (String comment : comments()) {
            List<String> properties = found(PROPERTY, comment);
            for (String type : found(TYPE, comment)) {
                if (!UNDESCRIBED.contains(type)) {
                    assertThat(schemas.stream()
                                    .anyMatch(schema -> properties.stream().allMatch(schema.path("properties")::has)))
                            .as("some schema has all of %s's %s", type, properties)
                            .isTrue();
                    checked.add(type + properties);
                }
            }
        }
        assertThat(checked).hasSizeGreaterThan(15).anyMatch(type -> type.startsWith("Job[id, "));
    }

    private static List<String> comments() throws IOException {
        List<String> comments = new ArrayList<>();
        try (Stream<Path> files = Files.list(Path.of("../../frontend/src/client"))) {
            for (Path file : files.toList()) {
                COMMENT.matcher(Files.readString(file))
                        .results()
                        .map(MatchResult::group)
                        .forEach(comments::add);
            }
        }
        return comments;
    }

    private static List<String> found(Pattern pattern, String text) {
        return pattern.matcher(text).results().map(match -> match.group(1)).toList();
    }
}
