package org.isotherm.server.model;

import java.time.Instant;
import java.util.List;

/**
 * The fields that every answer about a model begins with.
 *
 * @param simulated whether it was fitted on simulated data
 * @param candidate whether it still waits to be published
 * @param createdBy who fitted it here, or imported it
 */
record ModelHead(
        String id,
        String name,
        int version,
        List<String> aliases,
        String description,
        List<String> tags,
        boolean simulated,
        boolean imported,
        boolean candidate,
        String createdBy,
        Instant createdAt) {}
