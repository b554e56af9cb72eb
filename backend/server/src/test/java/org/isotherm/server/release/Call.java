package org.isotherm.server.release;

import java.util.List;
import org.isotherm.server.Api;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * A request that can be written down and sent again.
 *
 * @param token null for the admin's, and empty for a browser that is not signed in
 * @param json the body, or null
 * @param file the body in place of {@code json}, or null
 */
record Call(String method, String path, String token, String json, byte[] file) {
    static Call get(String path) {
        return new Call("GET", path, null, null, null);
    }

    static Call post(String path, String json) {
        return new Call("POST", path, null, json, null);
    }

    static Call post(String path, byte[] file) {
        return new Call("POST", path, null, null, file);
    }

    Call as(String otherToken) {
        return new Call(method, path, otherToken, json, file);
    }

    /** The status, and with a success the body. For a job that is its outcome, and for CSV its cells by column. */
    ObjectNode answer(Api admin) {
        Object body = file != null ? file : json;
        Api.Answer answer = "".equals(token)
                ? admin.as(null).send(method, path, body, "Cookie", "XSRF-TOKEN=same", "X-XSRF-TOKEN", "same")
                : admin.as(token == null ? admin.token() : token).send(method, path, body);
        ObjectNode outcome = Api.JSON.createObjectNode().put("status", answer.status());
        if (answer.status() >= 400) {
            return outcome;
        }
        if (answer.headers().firstValue("Content-Type").orElse("").startsWith("text/csv")) {
            return outcome.set("columns", columns(answer.text()));
        }
        JsonNode content = Api.JSON.readTree(answer.bytes());
        return outcome.set("body", answer.status() == 202 ? admin.await(content) : content);
    }

    private static ObjectNode columns(String csv) {
        List<String[]> lines = csv.lines().map(line -> line.split(",", -1)).toList();
        ObjectNode columns = Api.JSON.createObjectNode();
        for (int c = 0; c < lines.get(0).length; c++) {
            ArrayNode column = columns.putArray(lines.get(0)[c]);
            for (String[] cells : lines.subList(1, lines.size())) {
                if (cells[c].matches("-?\\d+(\\.\\d+)?([eE][-+]?\\d+)?")) {
                    column.add(Double.parseDouble(cells[c]));
                } else {
                    column.add(cells[c]);
                }
            }
        }
        return columns;
    }
}
