package org.isotherm.server.model;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.isotherm.server.web.ApiException;
import org.jspecify.annotations.Nullable;

/** What people call a model and say about it. */
public record Labels(String name, String description, List<String> tags) {
    private static final String FORBIDDEN = "@/\\\\;%?#\\p{Cc}\\p{Zl}\\p{Zp}";

    /** A name is one segment of a URL, and ends at the {@code @} of a reference. */
    private static final Pattern NAME = Pattern.compile("[^" + FORBIDDEN + "]{1,100}");

    private static final int LONGEST_DESCRIPTION = 10_000;
    private static final int MOST_TAGS = 50;
    private static final int LONGEST_TAG = 100;

    /** The nearest name that a model may have. */
    public static String nameFrom(String text) {
        Matcher start =
                NAME.matcher(text.replaceAll("[" + FORBIDDEN + "]+", "-").strip());
        return start.lookingAt() ? start.group().strip() : "model";
    }

    /** Checks labels as a user gave them. */
    public static Labels of(@Nullable String name, @Nullable String description, @Nullable List<String> tags) {
        if (name == null || name.isBlank()) {
            throw ApiException.unusable("'name' is needed: the model's name. An existing name gets its next version.");
        }
        if (!NAME.matcher(name.strip()).matches()) {
            throw ApiException.unusable(
                    "A model's 'name' has up to 100 characters on one line, none of @ / \\ ; % ? #.");
        }
        if (description != null && description.length() > LONGEST_DESCRIPTION) {
            throw ApiException.unusable("'description' may have up to " + LONGEST_DESCRIPTION + " characters.");
        }
        List<String> given = tags == null ? List.of() : tags;
        if (given.size() > MOST_TAGS
                || given.stream().anyMatch(tag -> tag == null || tag.isBlank() || tag.length() > LONGEST_TAG)) {
            throw ApiException.unusable(
                    "'tags' may hold up to " + MOST_TAGS + " tags, each of 1 to " + LONGEST_TAG + " characters.");
        }
        return new Labels(
                name.strip(),
                description == null ? "" : description,
                given.stream().map(String::strip).distinct().toList());
    }
}
