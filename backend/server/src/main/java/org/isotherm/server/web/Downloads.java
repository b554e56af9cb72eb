package org.isotherm.server.web;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import org.springframework.http.ContentDisposition;
import org.springframework.http.HttpHeaders;

/** Starts an answer that is streamed as a file. Check the request first: afterwards no problem can be sent. */
public final class Downloads {
    private Downloads() {}

    /** Whether the caller accepts {@code text/csv} by name. */
    public static boolean wantsCsv(HttpServletRequest request) {
        String accepted = request.getHeader(HttpHeaders.ACCEPT);
        return accepted != null && accepted.contains("text/csv");
    }

    /** A CSV file named after something that a user named. */
    public static OutputStream csv(HttpServletResponse response, String name) throws IOException {
        return file(response, name + ".csv", "text/csv;charset=UTF-8");
    }

    public static OutputStream file(HttpServletResponse response, String fileName, String type) throws IOException {
        String safe = fileName.replaceAll("[\\p{Cntrl}/\\\\\"]", "_");
        response.setContentType(type);
        response.setHeader(
                HttpHeaders.CONTENT_DISPOSITION,
                ContentDisposition.attachment()
                        .filename(safe, StandardCharsets.UTF_8)
                        .build()
                        .toString());
        return response.getOutputStream();
    }
}
