package org.isotherm.server.web;

import java.util.Optional;
import org.isotherm.core.rows.UnusableInputException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Component;

/** Turns any failure into the problem that the user is told. */
@Component
public class Problems {
    private static final Logger LOG = LoggerFactory.getLogger(Problems.class);

    private final ObjectProvider<ProblemSource> sources;

    Problems(ObjectProvider<ProblemSource> sources) {
        this.sources = sources;
    }

    /** A failure that nobody can explain is a fault of ours: it is logged, and told without its insides. */
    public ApiException of(Throwable failure) {
        return explain(failure).orElseGet(() -> {
            String reference = Ids.next();
            LOG.error("Unexpected failure {}", reference, failure);
            return ApiException.of(
                    HttpStatus.INTERNAL_SERVER_ERROR,
                    "Isotherm failed unexpectedly. The server's log has the details under " + reference + ".");
        });
    }

    /** The problem behind a failure or one of its causes, if it is a known one. */
    public Optional<ApiException> explain(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof ApiException known) {
                return Optional.of(known);
            }
            for (ProblemSource source : sources) {
                Optional<ApiException> problem = source.explain(cause);
                if (problem.isPresent()) {
                    return problem;
                }
            }
            if (cause instanceof UnusableInputException) {
                return Optional.of(ApiException.unusable(String.valueOf(cause.getMessage())));
            }
        }
        return Optional.empty();
    }
}
