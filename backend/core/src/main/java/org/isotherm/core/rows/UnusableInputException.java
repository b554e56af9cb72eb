package org.isotherm.core.rows;

/** Data or settings that cannot give a result. The message names the cause and is written for the user. */
public class UnusableInputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    public UnusableInputException(String message) {
        super(message);
    }

    public UnusableInputException(String message, Throwable cause) {
        super(message, cause);
    }
}
