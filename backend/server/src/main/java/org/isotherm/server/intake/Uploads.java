package org.isotherm.server.intake;

import java.io.IOException;
import java.util.function.LongConsumer;
import org.isotherm.formats.ReadLimits;
import org.isotherm.server.database.Home;
import org.isotherm.server.memory.Budget;
import org.isotherm.server.web.ApiException;
import org.springframework.stereotype.Component;

/** Receives bodies, the longer ones onto the disk. Nothing scarce is held while one arrives. */
@Component
public class Uploads {

    private final FileSettings settings;
    private final ReadLimits limits;
    private final Budget budget;

    Uploads(FileSettings settings, Home home, Budget budget) {
        this.settings = settings;
        this.limits = settings.limits(home.scratch());
        this.budget = budget;
    }

    /** Receives the multipart part {@code file}, or else the raw body whatever its type. Refuses with 413. */
    public Upload receive(Body body) throws IOException {
        return whole(begin(body));
    }

    /** The same with a limit of the caller's own, and the words that refuse a longer body. */
    public Upload receive(Body body, long mostBytes, String refusal) throws IOException {
        return whole(begin(body, mostBytes, refusal));
    }

    /** The same, but leaves it to {@link Upload#read} to receive the file. */
    public Upload begin(Body body) throws IOException {
        long most = settings.maxSize().toBytes();
        return begin(
                body,
                most,
                "The file is larger than the limit of " + most
                        + " bytes (isotherm.files.max-size). Compress it with gzip, or send it in parts by appending.");
    }

    public ReadLimits limits() {
        return limits;
    }

    private Upload begin(Body body, long mostBytes, String refusal) throws IOException {
        LongConsumer sizeCheck = bytes -> {
            if (bytes > mostBytes) {
                throw ApiException.tooLarge(refusal);
            }
        };
        sizeCheck.accept(body.length());
        return new Upload(
                SentFile.of(body),
                sizeCheck,
                limits,
                new ReadingRoom(budget, body.caller().name(), settings.parallel()));
    }

    private static Upload whole(Upload upload) throws IOException {
        try {
            upload.receive(Long.MAX_VALUE);
        } catch (IOException | RuntimeException | Error failure) {
            upload.close();
            throw failure;
        }
        return upload;
    }
}
