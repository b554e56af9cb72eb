package org.isotherm.server.release;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.isotherm.server.Api;
import tools.jackson.databind.JsonNode;

/**
 * What a release answered, call after call, once it had opened its own home folder or backup.
 *
 * @param webhook the answer that made a stored webhook, with its secret
 */
record Recording(List<Call> calls, List<JsonNode> answers, JsonNode webhook) {
    private static final String FILE = "recording.json.gz";

    static Recording read(Path release) throws IOException {
        try (InputStream in = new GZIPInputStream(Files.newInputStream(release.resolve(FILE)))) {
            return Api.JSON.readValue(in, Recording.class);
        }
    }

    void write(Path release) throws IOException {
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(release.resolve(FILE)))) {
            Api.JSON.writeValue(out, this);
        }
    }
}
