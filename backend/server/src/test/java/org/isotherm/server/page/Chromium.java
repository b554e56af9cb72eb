package org.isotherm.server.page;

import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.logging.LoggingPreferences;
import org.springframework.util.FileSystemUtils;

/**
 * The one browser that all tests of the page share. It and its driver are found on the PATH, or named by
 * ISOTHERM_TEST_CHROMIUM and ISOTHERM_TEST_CHROMEDRIVER. Nothing is ever downloaded.
 */
record Chromium(ChromeDriver driver, Path downloads) {
    /** Selenium warns that it lacks DevTools bindings, which these tests do not use. */
    private static final Logger SELENIUM_LOG = Logger.getLogger("org.openqa.selenium");

    private static Chromium shared;

    static synchronized Chromium shared() {
        if (shared == null) {
            shared = start();
        }
        return shared;
    }

    private static Chromium start() {
        Optional<File> browser = find("ISOTHERM_TEST_CHROMIUM", "chromium", "chromium-browser", "google-chrome");
        Optional<File> driver = find("ISOTHERM_TEST_CHROMEDRIVER", "chromedriver", "chromedriver.exe");
        if (browser.isEmpty() || driver.isEmpty()) {
            String advice = "Put chromium and chromedriver on the PATH, or name them in ISOTHERM_TEST_CHROMIUM and"
                    + " ISOTHERM_TEST_CHROMEDRIVER.";
            if (Boolean.parseBoolean(System.getenv("CI"))) {
                throw new AssertionError("CI needs a browser. " + advice);
            }
            System.err.println("Browser tests are skipped. " + advice);
            abort("No browser. " + advice);
        }
        SELENIUM_LOG.setLevel(Level.SEVERE);
        Path downloads = temporaryFolder();
        ChromeDriver started = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(driver.orElseThrow())
                        .build(),
                options(browser.orElseThrow(), downloads));
        started.manage().timeouts().scriptTimeout(Duration.ofMinutes(2));
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            started.quit();
            FileSystemUtils.deleteRecursively(downloads.toFile());
        }));
        return new Chromium(started, downloads);
    }

    private static ChromeOptions options(File browser, Path downloads) {
        ChromeOptions options = new ChromeOptions()
                .setBinary(browser)
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-quic",
                        "--disable-dev-shm-usage",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--lang=en-US");
        if ("root".equals(System.getProperty("user.name"))) {
            // Chromium refuses to start its sandbox as root.
            options.addArguments("--no-sandbox");
        }
        options.setExperimentalOption(
                "prefs",
                Map.of(
                        "download.default_directory",
                        downloads.toString(),
                        "profile.default_content_setting_values.automatic_downloads",
                        1,
                        "credentials_enable_service",
                        false,
                        "profile.password_manager_leak_detection",
                        false));
        LoggingPreferences logging = new LoggingPreferences();
        logging.enable(LogType.BROWSER, Level.SEVERE);
        options.setCapability(ChromeOptions.LOGGING_PREFS, logging);
        return options;
    }

    private static Optional<File> find(String setting, String... names) {
        String given = System.getenv(setting);
        if (given != null) {
            return Optional.of(new File(given));
        }
        return Arrays.stream(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
                .flatMap(folder -> Stream.of(names).map(name -> new File(folder, name)))
                .filter(file -> file.isFile() && file.canExecute())
                .findFirst();
    }

    private static Path temporaryFolder() {
        try {
            return Files.createTempDirectory("isotherm-downloads");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
