package org.isotherm.server.intake;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.UUID;
import org.isotherm.formats.ReadLimits;
import org.isotherm.server.database.Home;
import org.isotherm.server.web.ApiException;
import org.springframework.stereotype.Component;

/** Receives files onto the disk, within limits on their size and on how many are in work at once. */
@Component
public class Uploads {
    /** Up to this size a body is small. Small ones have slots of their own, so long uploads never hold up ingest. */
    static final int SMALL_BYTES = 1 << 20;

    private static final int SMALL_AT_ONCE = 8;
    private static final Duration SMALL_WAIT = Duration.ofSeconds(30);

    private final FileSettings settings;
    private final ReadLimits limits;
    private final Slots large;
    private final Slots small = new Slots(SMALL_AT_ONCE, SMALL_WAIT);

    Uploads(FileSettings settings, Home home) {
        this.settings = settings;
        this.limits = settings.limits(home.scratch());
        this.large = new Slots(settings.parallel(), Duration.ZERO);
    }

    /** Spools the multipart part {@code file}, or else the raw body whatever its type. Refuses with 413 or 429. */
    public Upload receive(Body body) throws IOException {
        SentFile file = open(body);
        return spool(file, file.readUpTo(SMALL_BYTES));
    }

    /** The same, but leaves it to the caller to have the upload receive the file. */
    public Upload begin(Body body) throws IOException {
        SentFile file = open(body);
        return begin(file, file.readUpTo(SMALL_BYTES));
    }

    public ReadLimits limits() {
        return limits;
    }

    SentFile open(Body body) throws IOException {
        requireWithinLimit(body.length());
        return SentFile.of(body);
    }

    /** The head is the file's first {@link #SMALL_BYTES}, which have been read already. */
    Upload spool(SentFile file, byte[] head) throws IOException {
        Upload upload = begin(file, head);
        try {
            upload.receive();
        } catch (IOException | RuntimeException | Error failure) {
            upload.close();
            throw failure;
        }
        return upload;
    }

    Slots.Slot takeSlot(boolean isSmall) {
        return (isSmall ? small : large).take();
    }

    private Upload begin(SentFile file, byte[] head) {
        Path path = limits.scratch().resolve("upload-" + UUID.randomUUID());
        return new Upload(path, file, head, takeSlot(head.length < SMALL_BYTES), this::requireWithinLimit);
    }

    private void requireWithinLimit(long bytes) {
        if (bytes > settings.maxSize().toBytes()) {
            throw ApiException.tooLarge("The file is larger than the limit of "
                    + settings.maxSize().toBytes()
                    + " bytes (isotherm.files.max-size). Compress it with gzip, or send it in parts by appending.");
        }
    }
}
