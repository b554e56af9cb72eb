package org.isotherm.server.model;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The fields that every answer about a model begins with.
 *
 * @param structure the id of the structure that it belongs to, if any
 * @param simulated whether it was fitted on simulated data
 * @param candidate whether it still waits to be published
 * @param createdBy who fitted it here, or imported it
 */
record ModelHead(
        String id,
        String name,
        int version,
        @Nullable String structure,
        List<String> aliases,
        String description,
        List<String> tags,
        boolean simulated,
        boolean imported,
        boolean candidate,
        String createdBy,
        Instant createdAt) {}
