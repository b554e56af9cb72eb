package org.isotherm.core.request;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.isotherm.core.rows.UnusableInputException;
import org.jspecify.annotations.Nullable;

/** What a model's name, description and tags may be. */
public final class LabelRules {
    private static final String FORBIDDEN = "@/\\\\;%?#\\p{Cc}\\p{Zl}\\p{Zp}";

    /** A name is one segment of a URL, and ends at the {@code @} of a reference. */
    private static final Pattern NAME = Pattern.compile("[^" + FORBIDDEN + "]{1,100}");

    private static final int LONGEST_DESCRIPTION = 10_000;
    private static final int MOST_TAGS = 50;
    private static final int LONGEST_TAG = 100;

    private LabelRules() {}

    /** The nearest name that a model may have. */
    public static String nameFrom(String text) {
        Matcher start =
                NAME.matcher(text.replaceAll("[" + FORBIDDEN + "]+", "-").strip());
        return start.lookingAt() ? start.group().strip() : "model";
    }

    public static void check(String name, @Nullable String description, List<String> tags) {
        if (!NAME.matcher(name.strip()).matches()) {
            throw new UnusableInputException(
                    "A model's 'name' has up to 100 characters on one line, none of @ / \\ ; % ? #.");
        }
        if (description != null && description.length() > LONGEST_DESCRIPTION) {
            throw new UnusableInputException("'description' may have up to " + LONGEST_DESCRIPTION + " characters.");
        }
        if (tags.size() > MOST_TAGS
                || tags.stream().anyMatch(tag -> tag == null || tag.isBlank() || tag.length() > LONGEST_TAG)) {
            throw new UnusableInputException(
                    "'tags' may hold up to " + MOST_TAGS + " tags, each of 1 to " + LONGEST_TAG + " characters.");
        }
    }
}
