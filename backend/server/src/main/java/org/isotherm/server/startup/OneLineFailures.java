package org.isotherm.server.startup;

import org.isotherm.server.database.SetupException;
import org.springframework.boot.SpringBootExceptionReporter;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;

/** Prints a fault of the installation as one line. Any other failed start keeps Spring's full report. */
@Order(Ordered.HIGHEST_PRECEDENCE)
final class OneLineFailures implements SpringBootExceptionReporter {

    @Override
    public boolean reportException(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof SetupException) {
                System.err.println(String.valueOf(cause.getMessage()).replaceAll("\\s*\\R\\s*", " "));
                return true;
            }
        }
        return false;
    }
}
