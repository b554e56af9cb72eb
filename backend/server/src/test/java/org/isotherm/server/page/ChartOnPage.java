package org.isotherm.server.page;

import java.util.List;
import org.openqa.selenium.WebDriver;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.Actions;
import tools.jackson.databind.JsonNode;

/** A chart in the browser: what it has drawn, and the mouse on its first canvas. */
record ChartOnPage(Browser page, WebDriver driver, String heading) {
    /**
     * For a chart, one entry a canvas: {x, y, area, rules, stretches, series: [{label, points: [{x, y, low, high, left,
     * top}]}]}. For a heat map its grid: {x, y, values, layout}.
     */
    JsonNode plotted() {
        return page.until("the chart '" + heading + "'", () -> {
            JsonNode plotted = page.script("return (await settled()) ? figure(arguments[0])?.plotted : null", heading);
            return plotted.isEmpty() ? null : plotted;
        });
    }

    /** The points of the series with this label, on whichever canvas, without those that only break its line. */
    List<JsonNode> points(String label) {
        List<JsonNode> all = plotted()
                .valueStream()
                .flatMap(plot -> plot.get("series").valueStream())
                .toList();
        return all.stream()
                .filter(series -> series.get("label").asString().equals(label))
                .findFirst()
                .orElseThrow(() -> new AssertionError("No series '" + label + "' among "
                        + all.stream().map(series -> series.get("label")).toList()))
                .get("points")
                .valueStream()
                .filter(point -> point.hasNonNull("y") || point.hasNonNull("high"))
                .toList();
    }

    /** Clicks one of the {@link #points}. */
    void click(JsonNode point) {
        moveTo(
                        new Actions(driver),
                        point.get("left").asDouble(),
                        point.get("top").asDouble())
                .click()
                .perform();
    }

    /** Drags between two shares of the x axis' length. */
    void drag(double from, double to) {
        JsonNode area = plotted().get(0).get("area");
        double left = area.get("left").asDouble();
        double width = area.get("width").asDouble();
        double top = area.get("top").asDouble() + 20;
        Actions pressed = moveTo(new Actions(driver), left + from * width, top).clickAndHold();
        moveTo(pressed, left + to * width, top).release().perform();
    }

    WebElement canvas() {
        return page.until("the chart '" + heading + "'", () -> page.find("canvas", heading));
    }

    private Actions moveTo(Actions actions, double left, double top) {
        JsonNode box = page.script("return arguments[0].getBoundingClientRect()", canvas());
        return actions.moveToLocation((int) Math.round(box.get("left").asDouble() + left), (int)
                Math.round(box.get("top").asDouble() + top));
    }
}
