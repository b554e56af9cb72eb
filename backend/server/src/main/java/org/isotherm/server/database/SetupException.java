package org.isotherm.server.database;

/** A fault of the installation that the operator can mend. Its message is one line that needs no stack trace. */
public final class SetupException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public SetupException(String message) {
        super(message);
    }

    public SetupException(String message, Throwable cause) {
        super(message, cause);
    }
}
