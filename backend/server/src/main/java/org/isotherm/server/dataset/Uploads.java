package org.isotherm.server.dataset;

import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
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
    private static final int SMALL_WAIT_SECONDS = 30;

    private final FileSettings settings;
    private final ReadLimits limits;
    private final Semaphore large;
    private final Semaphore small = new Semaphore(SMALL_AT_ONCE, true);

    Uploads(FileSettings settings, Home home) {
        this.settings = settings;
        this.limits = settings.limits(home.scratch());
        this.large = new Semaphore(settings.parallel());
    }

    /** Spools the multipart part {@code file}, or else the raw body whatever its type. Refuses with 413 or 429. */
    public Upload receive(HttpServletRequest request) throws IOException {
        SentFile file = open(request);
        return spool(file, file.readUpTo(SMALL_BYTES));
    }

    ReadLimits limits() {
        return limits;
    }

    SentFile open(HttpServletRequest request) throws IOException {
        requireWithinLimit(request.getContentLengthLong());
        return SentFile.of(request);
    }

    /** The head is the file's first {@link #SMALL_BYTES}, which have been read already. It then serves as the buffer. */
    Upload spool(SentFile file, byte[] head) throws IOException {
        Path path = limits.scratch().resolve("upload-" + UUID.randomUUID());
        Upload upload = new Upload(path, file.name(), takeSlot(head.length < SMALL_BYTES));
        try (OutputStream out = Files.newOutputStream(path)) {
            long size = 0;

            for (int length = head.length; length > 0; length = file.read(head)) {
                size += length;
                requireWithinLimit(size);
                out.write(head, 0, length);
                if (length < SMALL_BYTES) {
                    break;
                }
            }
            file.requireEnd();
        } catch (IOException | RuntimeException | Error failure) {
            upload.close();
            throw failure;
        }
        return upload;
    }

    private Semaphore takeSlot(boolean isSmall) {
        Semaphore slots = isSmall ? small : large;
        try {
            if (slots.tryAcquire(isSmall ? SMALL_WAIT_SECONDS : 0, TimeUnit.SECONDS)) {
                return slots;
            }
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
        }
        throw ApiException.busy("The server is reading as many files as it can at once. Send this one again shortly.");
    }

    private void requireWithinLimit(long bytes) {
        if (bytes > settings.maxSize().toBytes()) {
            throw ApiException.tooLarge("The file is larger than the limit of "
                    + settings.maxSize().toBytes()
                    + " bytes (isotherm.files.max-size). Compress it with gzip, or send it in parts by appending.");
        }
    }
}
