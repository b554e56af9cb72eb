package org.isotherm.server.startup;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import org.isotherm.server.database.Database;
import org.isotherm.server.database.Home;
import org.isotherm.server.database.SetupException;
import org.springframework.context.ApplicationContextInitializer;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.env.Environment;

/** Checks the home folder, the database and the port before anything is started or migrated. */
public final class Preflight implements ApplicationContextInitializer<ConfigurableApplicationContext> {

    @Override
    public void initialize(ConfigurableApplicationContext context) {
        Environment settings = context.getEnvironment();
        // The home folder first: a second start on it usually finds the port busy too, which would say less.
        try (Home home = Home.open(settings)) {
            Database.check(home, settings);
        } catch (IOException e) {
            throw new SetupException("The home folder cannot be used: " + e, e);
        }
        checkPort(settings.getRequiredProperty("server.address"), settings.getRequiredProperty("server.port"));
    }

    private static void checkPort(String address, String port) {
        try (var socket = new ServerSocket()) {
            socket.bind(new InetSocketAddress(address, Integer.parseInt(port)));
        } catch (IOException | IllegalArgumentException e) {
            throw new SetupException(
                    "Isotherm cannot listen on port " + port + " of " + address + ": " + e.getMessage()
                            + ". Set SERVER_PORT or SERVER_ADDRESS to another.",
                    e);
        }
    }
}
