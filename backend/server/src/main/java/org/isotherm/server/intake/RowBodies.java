package org.isotherm.server.intake;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.function.LongConsumer;
import java.util.regex.Pattern;
import org.isotherm.formats.ReadOptions;
import org.springframework.stereotype.Component;
import tools.jackson.databind.json.JsonMapper;

/** Reads a body that is either {@code {"rows": [{"time", "values"}]}} or any readable file. Its content tells which. */
@Component
public class RowBodies {
    private static final int SNIFFED_BYTES = 256;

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
        SentFile file = uploads.open(sent);
        byte[] head = file.readUpTo(Uploads.SMALL_BYTES);
        String start = new String(head, 0, Math.min(head.length, SNIFFED_BYTES), StandardCharsets.UTF_8);
        if (!JSON.matcher(start).lookingAt()) {
            return new FileRows(uploads.spool(file, head), options, uploads.limits());
        }
        if (head.length < Uploads.SMALL_BYTES) {
            file.requireEnd();
            CellRoom room = new CellRoom(uploads);
            try {
                return new JsonRows(parse(new ByteArrayInputStream(head), options, room::require), room);
            } catch (RuntimeException | Error failure) {
                room.close();
                throw failure;
            }
        }
        // A large body keeps its slot while its rows are in memory.
        Upload upload = uploads.spool(file, head);
        try (InputStream body = Files.newInputStream(upload.path())) {
            return new JsonRows(parse(body, options, cells -> {}), upload);
        } catch (IOException | RuntimeException | Error failure) {
            upload.close();
            throw failure;
        }
    }

    private JsonRowParser.Table parse(InputStream body, ReadOptions options, LongConsumer room) {
        JsonRowParser.Table table =
                JsonRowParser.parse(json, body, uploads.limits().channels(), room);
        options.missing().stream()
                .filter(marker -> NUMBER.matcher(marker).matches())
                .forEach(marker -> table.dropAll(Double.parseDouble(marker.replace(',', '.'))));
        return table;
    }
}
