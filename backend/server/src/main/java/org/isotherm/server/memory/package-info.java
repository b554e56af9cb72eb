/**
 * Shares the heap among requests, jobs and cached models. Code says what it is about to need with {@link Work#reserve},
 * and the {@link Budget} lets it go on, wait or fail.
 */
@NullMarked
package org.isotherm.server.memory;

import org.jspecify.annotations.NullMarked;
