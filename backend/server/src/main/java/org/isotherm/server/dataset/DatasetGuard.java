package org.isotherm.server.dataset;

import java.util.Optional;

/** A bean that can keep a dataset from being deleted. */
@FunctionalInterface
public interface DatasetGuard {
    /** Why the dataset must stay, as a sentence for the user. It is asked while the dataset is locked. */
    Optional<String> reasonToKeep(String dataset);
}
