package org.isotherm.server.web;

import java.time.Duration;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.ProblemDetail;
import org.springframework.web.ErrorResponseException;

/** A refusal that reaches the caller as an RFC 9457 problem. Its detail names the cause. */
public final class ApiException extends ErrorResponseException {
    private static final long serialVersionUID = 1L;

    private final String detail;

    private ApiException(HttpStatus status, String detail) {
        super(status, ProblemDetail.forStatusAndDetail(status, detail), null);
        this.detail = detail;
    }

    public static ApiException of(HttpStatus status, String detail) {
        return new ApiException(status, detail);
    }

    /** 400: the request cannot be read. */
    public static ApiException malformed(String detail) {
        return of(HttpStatus.BAD_REQUEST, detail);
    }

    public static ApiException forbidden(String detail) {
        return of(HttpStatus.FORBIDDEN, detail);
    }

    public static ApiException notFound(String detail) {
        return of(HttpStatus.NOT_FOUND, detail);
    }

    public static ApiException conflict(String detail) {
        return of(HttpStatus.CONFLICT, detail);
    }

    public static ApiException tooLarge(String detail) {
        return of(HttpStatus.CONTENT_TOO_LARGE, detail);
    }

    /** 422: the request is well-formed, but nothing can be done with it. */
    public static ApiException unusable(String detail) {
        return of(HttpStatus.UNPROCESSABLE_CONTENT, detail);
    }

    /** 429: the same request will do in a little while. */
    public static ApiException busy(String detail) {
        return of(HttpStatus.TOO_MANY_REQUESTS, detail).retryAfter(Duration.ofSeconds(10));
    }

    /** Adds a {@code Retry-After} header. */
    public ApiException retryAfter(Duration wait) {
        getHeaders().set(HttpHeaders.RETRY_AFTER, Long.toString(Math.max(1, wait.toSeconds())));
        return this;
    }

    @Override
    public String getMessage() {
        return detail;
    }
}
