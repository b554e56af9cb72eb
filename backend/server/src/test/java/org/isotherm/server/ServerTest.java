package org.isotherm.server;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.isotherm.server.mail.Mailbox;
import org.junit.jupiter.api.BeforeEach;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.web.server.LocalServerPort;
import org.springframework.test.context.ActiveProfiles;
import org.springframework.test.context.DynamicPropertyRegistry;
import org.springframework.test.context.DynamicPropertySource;
import org.springframework.util.FileSystemUtils;

/**
 * The base of tests against the whole service on its embedded PostgreSQL. They share one server, so each test names
 * what it makes uniquely and assumes nothing about what else is there. Settings are in application-test.yml.
 */
@SpringBootTest(classes = Isotherm.class, webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT)
@ActiveProfiles("test")
public abstract class ServerTest {
    public static final String ADMIN_TOKEN = "a-token-for-tests-only-0123456789abcdef";

    @LocalServerPort
    protected int port;

    /** The root of the watched folders. */
    @Value("${isotherm.folders.root}")
    protected Path watched;

    /** Calls the API as an admin. */
    protected Api api;

    @DynamicPropertySource
    static void emptyHome(DynamicPropertyRegistry settings) throws IOException {
        Path folder = Files.createTempDirectory("isotherm-test");
        // These handlers run after the contexts have closed, and with them the database.
        SpringApplication.getShutdownHandlers().add(() -> FileSystemUtils.deleteRecursively(folder.toFile()));
        settings.add("isotherm.home", () -> folder.resolve("home").toString());
        Path watched = Files.createDirectory(folder.resolve("watched"));
        settings.add("isotherm.folders.root", watched::toString);
        settings.add("isotherm.admin-token", () -> ADMIN_TOKEN);
        settings.add("spring.mail.host", () -> "127.0.0.1");
        settings.add("spring.mail.port", Mailbox::port);
    }

    @BeforeEach
    void connect() {
        api = new Api("http://127.0.0.1:" + port, ADMIN_TOKEN);
    }
}
