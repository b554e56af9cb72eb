package org.isotherm.server.model;

import java.util.List;
import org.isotherm.core.request.LabelRules;
import org.isotherm.server.web.ApiException;
import org.jspecify.annotations.Nullable;

/** What people call a model and say about it. */
public record Labels(String name, String description, List<String> tags) {
    /** The nearest name that a model may have. */
    public static String nameFrom(String text) {
        return LabelRules.nameFrom(text);
    }

    /** Checks labels as a user gave them. */
    public static Labels of(@Nullable String name, @Nullable String description, @Nullable List<String> tags) {
        if (name == null || name.isBlank()) {
            throw ApiException.unusable("'name' is needed: the model's name. An existing name gets its next version.");
        }
        List<String> given = tags == null ? List.of() : tags;
        LabelRules.check(name, description, given);
        return new Labels(
                name.strip(),
                description == null ? "" : description,
                given.stream().map(String::strip).distinct().toList());
    }
}
