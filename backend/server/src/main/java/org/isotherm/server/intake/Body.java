package org.isotherm.server.intake;

import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.io.InputStream;
import org.isotherm.server.access.Caller;
import org.jspecify.annotations.Nullable;

/**
 * Bytes on their way in, from a request or from anywhere else.
 *
 * @param length in bytes, or -1 if it is not known
 * @param type the media type, which matters only if it is {@code multipart/form-data}
 * @param name the file's name, if it has one
 * @param caller who sends it
 */
public record Body(
        InputStream content,
        long length,
        @Nullable String type,
        @Nullable String name,
        Caller caller) {

    /** The body of a request. */
    public static Body of(HttpServletRequest request, Caller caller) throws IOException {
        return new Body(
                request.getInputStream(), request.getContentLengthLong(), request.getContentType(), null, caller);
    }
}
