package org.isotherm.server;

import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;
import org.isotherm.server.backup.BackupCommands;
import org.isotherm.server.database.Home;
import org.isotherm.server.memory.HeapWatch;
import org.isotherm.server.startup.Preflight;
import org.springframework.boot.ApplicationArguments;
import org.springframework.boot.DefaultApplicationArguments;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.context.properties.ConfigurationPropertiesScan;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.env.PropertyResolver;
import org.springframework.scheduling.annotation.EnableScheduling;

/** The jar's entry point: starts the service, or runs a command. */
@SpringBootApplication(proxyBeanMethods = false)
@ConfigurationPropertiesScan
@EnableScheduling
public class Isotherm {
    private static final String USAGE = """
            Usage: java -jar isotherm.jar [command] [--setting=value ...]
              (no command)   start the service
              backup FILE    write the database to a new file, also while the service runs
              restore FILE   fill an empty home folder or database from a backup""";

    public static void main(String[] args) {
        ApplicationArguments arguments = new DefaultApplicationArguments(args);
        List<String> words = arguments.getNonOptionArgs();
        if (arguments.containsOption("help")) {
            System.out.println(USAGE);
        } else if (words.isEmpty()) {
            ConfigurableApplicationContext service = new SpringApplicationBuilder(Isotherm.class)
                    .initializers(new Preflight())
                    .run(args);
            HeapWatch.start(service.getBean(Home.class).scratch());
        } else if (words.size() == 2 && words.get(0).equals("backup")) {
            run(BackupCommands::backup, Path.of(words.get(1)), args);
        } else if (words.size() == 2 && words.get(0).equals("restore")) {
            run(BackupCommands::restore, Path.of(words.get(1)), args);
        } else {
            System.err.println(USAGE);
            System.exit(2);
        }
    }

    /** Runs a command in an application without beans, so that it reads settings and fails just as the service does. */
    private static void run(BiFunction<PropertyResolver, Path, String> command, Path file, String[] args) {
        new SpringApplicationBuilder(BackupCommands.class)
                .web(WebApplicationType.NONE)
                .logStartupInfo(false)
                .properties("logging.level.org.isotherm.server.database=warn")
                .initializers(context -> System.out.println(command.apply(context.getEnvironment(), file)))
                .run(args)
                .close();
    }
}
