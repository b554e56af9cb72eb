package org.isotherm.server.web;

import java.util.Optional;

/** A bean that puts the failures of its own feature into words, for answers and failed jobs alike. */
@FunctionalInterface
public interface ProblemSource {
    /** The problem that a failure stands for, if this source knows it. It is asked about each of its causes too. */
    Optional<ApiException> explain(Throwable failure);
}
