package org.isotherm.formats;

/** A file is past one of the size limits of {@link ReadLimits}. The message names the limit. */
public class TooLargeException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public TooLargeException(String message) {
        super(message);
    }
}
