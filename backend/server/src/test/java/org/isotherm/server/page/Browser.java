package org.isotherm.server.page;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.awaitility.core.ConditionTimeoutException;
import org.isotherm.server.Api;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.springframework.core.io.ClassPathResource;
import tools.jackson.databind.JsonNode;

/** Uses the page as a person does: by the words on its controls, inside the topmost dialog if one is open. */
final class Browser {
    private static final Duration PATIENCE = Duration.ofSeconds(45);
    private static final String FINDERS = resource("page/finders.js");
    private static final String AXE = resource("axe.min.js");

    private final ChromeDriver driver;
    private final Path downloads;
    private final String url;
    private final List<Integer> expectedRefusals = new ArrayList<>();

    Browser(Chromium chromium, String url) {
        this.driver = chromium.driver();
        this.downloads = chromium.downloads();
        this.url = url;
        resize(1400, 1000);
        prefer("light");
    }

    /** Opens a view by the part of its URL after the #. */
    void open(String view) {
        driver.get(url + "/#" + view);
        settle();
    }

    void reload() {
        driver.navigate().refresh();
        settle();
    }

    void back() {
        driver.navigate().back();
        settle();
    }

    /** The part of the URL after the #. */
    String location() {
        return script("return location.hash.slice(1)").asString();
    }

    void resize(int width, int height) {
        driver.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
    }

    /** Sets the system's colour scheme: light or dark. */
    void prefer(String scheme) {
        driver.executeCdpCommand(
                "Emulation.setEmulatedMedia",
                Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", scheme))));
    }

    /** Applies the style sheet for paper, until the next {@link #prefer}. */
    void emulatePrint() {
        driver.executeCdpCommand("Emulation.setEmulatedMedia", Map.of("media", "print"));
    }

    /** Clicks the button, link or summary with this text or aria-label. */
    void click(String name) {
        until("a click on '" + name + "'", () -> {
            find("control", name).click();
            return true;
        });
    }

    boolean offers(String name) {
        settle();
        return script("return control(arguments[0]) !== undefined", name).asBoolean();
    }

    /** Types into the field whose label begins with this text, and leaves it. */
    void fill(String label, String text) {
        WebElement field = field(label);
        if ("range".equals(field.getDomProperty("type"))) {
            script("enter(arguments[0], arguments[1])", field, text);
        } else {
            script("arguments[0].focus(); arguments[0].select()", field);
            field.sendKeys(Keys.DELETE, text, Keys.TAB);
        }
    }

    /** Waits for the error that is tied to a field, for the eye and for screen readers, and returns it. */
    String errorAt(String label) {
        return until(
                "an error at '" + label + "'",
                () -> script("return errorAt(arguments[0])", field(label)).stringValue(null));
    }

    boolean hasFocus(String label) {
        return field(label).equals(driver.switchTo().activeElement());
    }

    /** Sets the browser's language, such as de-DE, until the test ends. */
    void speak(String language) {
        String agent = script("return navigator.userAgent").asString();
        driver.executeCdpCommand(
                "Emulation.setUserAgentOverride", Map.of("userAgent", agent, "acceptLanguage", language));
    }

    /** Chooses the option that begins with this text. */
    void choose(String label, String option) {
        until("the option '" + option + "'", () -> {
            find("option", label, option).click();
            return true;
        });
    }

    void tick(String label, boolean ticked) {
        WebElement box = field(label);
        if (box.isSelected() != ticked) {
            box.click();
        }
    }

    WebElement field(String label) {
        return until("the field '" + label + "'", () -> find("field", label));
    }

    void chooseFile(Path file) {
        element("input[type=file]").sendKeys(file.toString());
    }

    /** Drags a file from the desktop onto an element, through the browser's own handling of drops. */
    void dropFile(Path file, String selector) {
        JsonNode box = script("return inSight(arguments[0]).getBoundingClientRect()", element(selector));
        double x = box.get("left").asDouble() + box.get("width").asDouble() / 2;
        double y = box.get("top").asDouble() + box.get("height").asDouble() / 2;
        var data = Map.of("items", List.of(), "files", List.of(file.toString()), "dragOperationsMask", 1);
        for (String type : List.of("dragEnter", "dragOver", "drop")) {
            driver.executeCdpCommand("Input.dispatchDragEvent", Map.of("type", type, "x", x, "y", y, "data", data));
        }
    }

    WebElement element(String selector) {
        return until(selector, () -> driver.findElement(By.cssSelector(selector)));
    }

    /** All text in sight. */
    String text() {
        return script("return document.body.innerText").asString();
    }

    void awaitText(String text) {
        until("the text '" + text + "'", () -> text().contains(text) ? true : null);
    }

    void awaitNoText(String text) {
        until("the text '" + text + "' to go", () -> text().contains(text) ? null : true);
    }

    /** The text of each cell in the body of the table with this label. */
    List<List<String>> table(String label) {
        settle();
        JsonNode rows = script("return cells(arguments[0])", until(label, () -> find("table", label)));
        return rows.valueStream()
                .map(row -> row.valueStream().map(JsonNode::asString).toList())
                .toList();
    }

    /** The chart, time series or heat map whose heading begins with this text. */
    ChartOnPage chart(String heading) {
        return new ChartOnPage(this, driver, heading);
    }

    /** Clicks a control, and returns the file that it downloads. */
    byte[] download(String control) {
        return downloadNamed(control).getValue();
    }

    /** The same with its name. */
    Map.Entry<String, byte[]> downloadNamed(String control) {
        click(control);
        return until("a download", () -> {
            try (Stream<Path> files = Files.list(downloads)) {
                Path file = files.filter(
                                found -> !found.getFileName().toString().matches("\\..*|.*\\.crdownload"))
                        .findFirst()
                        .orElse(null);
                if (file == null || Files.size(file) == 0) {
                    return null;
                }
                byte[] content = Files.readAllBytes(file);
                Files.delete(file);
                return Map.entry(file.getFileName().toString(), content);
            }
        });
    }

    /** Runs the body of an async function, which may use the helpers of finders.js. */
    JsonNode script(String body, Object... arguments) {
        String call = "return (async function () {" + body + "\n}).apply(null, arguments)";
        return Api.JSON.readTree((String)
                driver.executeScript(FINDERS + call + ".then((value) => JSON.stringify(value ?? null))", arguments));
    }

    /** Waits until nothing is loading. */
    void settle() {
        until("loading to end", () -> script("return settled()").asBoolean() ? true : null);
    }

    /** Waits for a value other than null. */
    <T> T until(String what, Callable<T> value) {
        try {
            return await().atMost(PATIENCE)
                    .pollInSameThread()
                    .pollDelay(Duration.ZERO)
                    .pollInterval(Duration.ofMillis(100))
                    .ignoreExceptionsInstanceOf(WebDriverException.class)
                    .until(value, Objects::nonNull);
        } catch (ConditionTimeoutException e) {
            throw new AssertionError("Waited in vain for " + what + " at " + location() + ":\n" + text(), e);
        }
    }

    /** Chromium logs each refused request as an error. This allows those with a status that the test provokes. */
    void expectRefusal(int status) {
        expectedRefusals.add(status);
    }

    void assertNoConsoleErrors() {
        assertThat(driver.manage().logs().get(LogType.BROWSER).getAll().stream()
                        .map(LogEntry::getMessage)
                        .filter(message -> expectedRefusals.stream()
                                .noneMatch(status -> message.contains("responded with a status of " + status))))
                .as("errors in the console")
                .isEmpty();
    }

    /** Fails on a serious or critical finding of axe-core, and if the page is wider than the screen. */
    void assertAccessible() {
        settle();
        if (!script("return 'axe' in window").asBoolean()) {
            driver.executeScript(AXE);
        }
        assertThat(script("return seriousFindings()"))
                .as("axe-core at %s", location())
                .isEmpty();
        assertThat(script("return document.documentElement.scrollWidth - innerWidth")
                        .asInt())
                .as("pixels beyond the screen's edge at %s", location())
                .isNotPositive();
    }

    /** Checks the view in both themes and at both widths. */
    void assertAccessibleEverywhere() {
        assertAccessible();
        prefer("dark");
        resize(390, 800);
        assertAccessible();
        prefer("light");
        resize(1400, 1000);
    }

    /** Forgets the sign-in and the preferences, and stops the page's polling. */
    void leave() {
        driver.executeScript("if (location.protocol === 'http:') localStorage.clear()");
        driver.get("about:blank");
        driver.executeCdpCommand("Emulation.setUserAgentOverride", Map.of("userAgent", ""));
        driver.executeCdpCommand("Network.clearBrowserCookies", Map.of());
        driver.manage().logs().get(LogType.BROWSER);
    }

    /** Calls a finder of finders.js, and scrolls what it finds into sight. */
    WebElement find(String finder, Object... arguments) {
        if (driver.executeScript(FINDERS + "return inSight(" + finder + "(...arguments))", arguments)
                instanceof WebElement found) {
            return found;
        }
        throw new WebDriverException("No " + finder + " " + List.of(arguments));
    }

    private static String resource(String name) {
        try {
            return new ClassPathResource(name).getContentAsString(UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
