package org.isotherm.server.intake;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import org.apache.catalina.connector.ClientAbortException;
import org.apache.tomcat.util.http.fileupload.FileItemIterator;
import org.apache.tomcat.util.http.fileupload.FileItemStream;
import org.apache.tomcat.util.http.fileupload.FileUpload;
import org.apache.tomcat.util.http.fileupload.InvalidFileNameException;
import org.apache.tomcat.util.http.fileupload.UploadContext;
import org.isotherm.server.web.ApiException;
import org.jspecify.annotations.Nullable;

/**
 * The file in a body as it arrives: the multipart part {@code file}, or else the whole body. A failure to read it is
 * the client's, and becomes a 400, unlike a failure to write it.
 */
final class SentFile {
    private final InputStream content;
    private final @Nullable String name;
    private final @Nullable FileItemIterator laterParts;

    private SentFile(InputStream content, @Nullable String name, @Nullable FileItemIterator laterParts) {
        this.content = content;
        this.name = name;
        this.laterParts = laterParts;
    }

    static SentFile of(Body body) throws IOException {
        String type = String.valueOf(body.type()).toLowerCase(Locale.ROOT);
        try {
            if (!type.startsWith("multipart/form-data") || !type.contains("boundary=")) {
                return new SentFile(body.content(), body.name(), null);
            }
            FileItemIterator parts = new FileUpload().getItemIterator(new Multipart(body));
            if (!parts.hasNext()) {
                throw ApiException.malformed("The multipart body has no part 'file'.");
            }
            FileItemStream part = parts.next();
            if (!"file".equals(part.getFieldName())) {
                throw unexpected(part);
            }
            return new SentFile(part.openStream(), body.name() == null ? part.getName() : body.name(), parts);
        } catch (IOException | InvalidFileNameException failure) {
            throw broken(failure);
        }
    }

    @Nullable
    String name() {
        return name;
    }

    /** The next so many bytes; fewer only at the end of the file. */
    byte[] readUpTo(int bytes) throws IOException {
        try {
            return content.readNBytes(bytes);
        } catch (IOException failure) {
            throw broken(failure);
        }
    }

    /** Fills the buffer, except at the end of the file, and returns the number of bytes. */
    int read(byte[] buffer) throws IOException {
        try {
            return content.readNBytes(buffer, 0, buffer.length);
        } catch (IOException failure) {
            throw broken(failure);
        }
    }

    /** Refuses further parts, since a second file or an option would otherwise be passed over unseen. */
    void requireEnd() throws IOException {
        try {
            if (laterParts != null && laterParts.hasNext()) {
                throw unexpected(laterParts.next());
            }
        } catch (IOException failure) {
            throw broken(failure);
        }
    }

    private record Multipart(Body body) implements UploadContext {
        @Override
        public long contentLength() {
            return body.length();
        }

        @Override
        public String getCharacterEncoding() {
            return StandardCharsets.UTF_8.name();
        }

        @Override
        public @Nullable String getContentType() {
            return body.type();
        }

        @Override
        public InputStream getInputStream() {
            return body.content();
        }
    }

    private static ApiException unexpected(FileItemStream part) {
        return ApiException.malformed("Unexpected part '" + part.getFieldName()
                + "'. Send one part, named 'file', and put the name and options in the query.");
    }

    private static ApiException broken(Exception failure) throws ClientAbortException {
        if (failure instanceof ClientAbortException gone) {
            // Tomcat has ended the exchange already, so there is nobody to tell.
            throw gone;
        }
        return ApiException.malformed("The body was cut off or is malformed: " + failure.getMessage());
    }
}
