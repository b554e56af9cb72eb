package org.isotherm.server.intake;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;
import org.isotherm.formats.ReadOptions;
import org.isotherm.formats.influx.TelegrafJson;
import org.isotherm.server.web.ApiException;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import tools.jackson.databind.json.JsonMapper;

/** Reads a body that is either {@code {"rows": [{"time", "values"}]}} or any readable file. Its content tells which. */
@Component
public class RowBodies {
    private static final int SNIFFED_BYTES = 8192;

    /** An object, or a list that is empty or of objects. A text file's first cell may well be "[s]". */
    private static final Pattern JSON = Pattern.compile("\uFEFF?\\s*(\\{|\\[\\s*[{\\]])");

    private static final Pattern NUMBER = Pattern.compile("\\s*[+-]?\\d+(?:[.,]\\d*)?(?:[eE][+-]?\\d+)?");

    private final Uploads uploads;
    private final JsonMapper json;

    RowBodies(Uploads uploads, JsonMapper json) {
        this.uploads = uploads;
        this.json = json;
    }

    /**
     * Receives the whole body.
     *
     * @param options for a file, and {@code missing} for JSON too; a handler gets them by declaring {@code @ParameterObject ReadOptions options}
     */
    public IncomingRows receive(Body sent, ReadOptions options) throws IOException {
        return receive(sent, () -> options);
    }

    /** The same by a plan. */
    public IncomingRows receive(Body sent, ReadPlan plan) throws IOException {
        ReadOptions options = plan.options();
        Upload upload = uploads.receive(sent);
        try (InputStream in = upload.open()) {
            String start = new String(in.readNBytes(SNIFFED_BYTES), StandardCharsets.UTF_8);
            if (!JSON.matcher(start).lookingAt() || TelegrafJson.begins(start)) {
                return new FileRows(upload, plan, uploads.limits());
            }
            if (upload.size() > JsonRowParser.MOST_BYTES) {
                throw ApiException.tooLarge(
                        "The JSON body is too large: rows may take 64 MiB. Send many rows as a file.");
            }
            return new JsonRows(
                    upload,
                    (body, cells) -> parse(body, options, cells),
                    uploads.limits().scratch());
        } catch (IOException | RuntimeException failure) {
            upload.close();
            throw failure;
        }
    }

    private JsonRowParser.@Nullable Table parse(InputStream body, ReadOptions options, long mostCells) {
        JsonRowParser.Table table =
                JsonRowParser.parse(json, body, uploads.limits().channels(), mostCells);
        if (table != null) {
            options.missing().stream()
                    .filter(marker -> NUMBER.matcher(marker).matches())
                    .forEach(marker -> table.dropAll(Double.parseDouble(marker.replace(',', '.'))));
        }
        return table;
    }
}
