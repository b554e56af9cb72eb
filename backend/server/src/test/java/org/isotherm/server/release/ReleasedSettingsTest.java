package org.isotherm.server.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.isotherm.server.Isotherm;
import org.isotherm.server.ServerTest;
import org.isotherm.server.database.Database;
import org.isotherm.server.database.Home;
import org.isotherm.server.database.TestPostgres;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.postgresql.ds.PGSimpleDataSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.core.env.PropertySource;
import org.springframework.core.env.StandardEnvironment;
import org.springframework.core.env.SystemEnvironmentPropertySource;

/** Every environment variable of a release is still in the manual, and a server still reads it. */
class ReleasedSettingsTest extends ServerTest {
    /** Values for variables that have no default, or whose default would not do here. */
    private static final Map<String, String> SAMPLES = Map.of(
            "ISOTHERM_ADMIN_TOKEN", ADMIN_TOKEN,
            "ISOTHERM_PUBLIC_URL", "https://isotherm.example",
            "ISOTHERM_OIDC_ROLE", "viewer",
            "ISOTHERM_WEBHOOKS_ALLOWEDNETWORKS", "127.0.0.1",
            "SERVER_PORT", "0");

    @Autowired
    Database shared;

    private final Set<String> read = ConcurrentHashMap.newKeySet();

    /** The manual's variables as {@code NAME=default}. The default is empty where it is none, or is given in words. */
    static List<String> documented() throws IOException {
        List<String> settings = new ArrayList<>();
        for (String line : Files.readAllLines(Path.of("../../docs/settings.md"))) {
            if (line.matches("\\| `[A-Z_]+`.*")) {
                String[] cells = line.split("\\|", -1);
                String value = cells[2].strip().matches("`?\\d.*") ? cells[2].replaceAll("[` ]|, .*", "") : "";
                Pattern.compile("[A-Z_]+")
                        .matcher(cells[1])
                        .results()
                        .forEach(name -> settings.add(name.group() + "=" + value));
            }
        }
        return settings;
    }

    @Test
    void everyReleasedVariableIsDocumentedAndRead(@TempDir Path home) throws IOException {
        Map<String, String> released = new TreeMap<>();
        for (Path release : Releases.all()) {
            Files.readAllLines(release.resolve("settings.txt")).stream()
                    .map(line -> line.split("=", 2))
                    .forEach(setting -> released.put(setting[0], setting[1]));
        }
        assertThat(released).containsKey("ISOTHERM_HOME");
        assertThat(Files.readString(Path.of("../../docs/settings.md")))
                .contains(
                        released.keySet().stream().map(name -> "`" + name + "`").toList());

        Map<String, String> values = new HashMap<>(released);
        values.putAll(SAMPLES);
        values.put("ISOTHERM_HOME", home.toString());
        try (Home empty = Home.open(environment(values))) {
            assertThatThrownBy(() -> Database.open(empty, environment(values), Database.Use.VISIT))
                    .hasMessageContaining("There is no database in " + home.toRealPath());
        }
        var server = (PGSimpleDataSource) shared.connections();
        values.putAll(TestPostgres.variables(server));
        new SpringApplicationBuilder(Isotherm.class)
                .environment(environment(values))
                .run()
                .close();

        assertThat(released.keySet()).as("variables that were read").allMatch(read::contains);
    }

    /** Each variable holds a placeholder, so that whoever wants its value has to ask for it. */
    private StandardEnvironment environment(Map<String, String> values) {
        Map<String, Object> variables = new HashMap<>();
        values.keySet().forEach(name -> variables.put(name, "${value-of." + name + "}"));
        var environment = new StandardEnvironment();
        String system = StandardEnvironment.SYSTEM_ENVIRONMENT_PROPERTY_SOURCE_NAME;
        environment.getPropertySources().remove(StandardEnvironment.SYSTEM_PROPERTIES_PROPERTY_SOURCE_NAME);
        environment.getPropertySources().replace(system, new SystemEnvironmentPropertySource(system, variables));
        environment.getPropertySources().addLast(new PropertySource<>("values", values) {
            @Override
            public Object getProperty(String placeholder) {
                if (!placeholder.startsWith("value-of.")) {
                    return null;
                }
                String variable = placeholder.replace("value-of.", "");
                read.add(variable);
                return values.get(variable);
            }
        });
        ConfigurationPropertySources.attach(environment);
        return environment;
    }
}
