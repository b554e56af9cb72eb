package org.isotherm.server.release;

import java.util.ArrayList;
import java.util.List;
import org.isotherm.server.Api;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Compares answers in JSON. */
public final class Answers {
    /** Stands for a value that two runs of one release do not agree on, such as a new id or the time of day. */
    private static final JsonNode ANY = Api.JSON.valueToTree("(any)");

    private Answers() {}

    /**
     * What an older answer had and today's has not, a line for each. Fields may have been added. A computed number may
     * differ in its last digits, as between platforms.
     */
    public static List<String> lost(String place, JsonNode then, JsonNode now) {
        List<String> lost = new ArrayList<>();
        if (then.isObject() && now.isObject()) {
            then.forEachEntry((name, value) -> lost.addAll(lost(place + " " + name, value, now.path(name))));
        } else if (then.isArray() && now.isArray() && then.size() == now.size()) {
            for (int i = 0; i < then.size(); i++) {
                lost.addAll(lost(place + " " + i, then.get(i), now.get(i)));
            }
        } else if (!same(then, now)) {
            lost.add(place + " was " + then + ", and is " + (now.isMissingNode() ? "gone" : now));
        }
        return lost;
    }

    /** What two answers to one request have in common. */
    static JsonNode common(JsonNode first, JsonNode second) {
        if (first.isObject() && second.isObject()) {
            ObjectNode both = Api.JSON.createObjectNode();
            first.forEachEntry((name, value) -> both.set(name, common(value, second.path(name))));
            return both;
        }
        if (first.isArray() && second.isArray() && first.size() == second.size()) {
            ArrayNode both = Api.JSON.createArrayNode();
            for (int i = 0; i < first.size(); i++) {
                both.add(common(first.get(i), second.get(i)));
            }
            return both;
        }
        return first.equals(second) ? first : ANY;
    }

    private static boolean same(JsonNode then, JsonNode now) {
        if (then.equals(ANY)) {
            return !now.isMissingNode();
        }
        return (then.isFloatingPointNumber() && now.isFloatingPointNumber())
                ? Math.abs(now.asDouble() - then.asDouble()) <= 1e-9 * Math.abs(then.asDouble())
                : then.equals(now);
    }
}
