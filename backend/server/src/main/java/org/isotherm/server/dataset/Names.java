package org.isotherm.server.dataset;

import java.nio.charset.StandardCharsets;
import java.util.List;
import org.isotherm.formats.Channel;
import org.isotherm.server.web.ApiException;
import org.jspecify.annotations.Nullable;

/** Checks the names that users give to datasets and channels, before they are stored. */
public final class Names {
    private static final int LONGEST_NAME = 200;
    private static final int LONGEST_CHANNEL = 1000;

    private Names() {}

    /** The name without space around it, or a 422. */
    public static String ofDataset(@Nullable String name) {
        String stripped = name == null ? "" : name.strip();
        if (stripped.isEmpty() || stripped.length() > LONGEST_NAME) {
            throw ApiException.unusable("A dataset's 'name' must have 1 to " + LONGEST_NAME + " characters.");
        }
        if (stripped.chars().anyMatch(Character::isISOControl)) {
            throw ApiException.unusable("A dataset's 'name' must not hold control characters, such as line breaks.");
        }
        return stripped;
    }

    static List<String> ofChannels(List<Channel> channels) {
        List<String> names = channels.stream().map(Channel::name).toList();
        for (String name : names) {
            if (name.isBlank() || name.length() > LONGEST_CHANNEL) {
                throw ApiException.unusable("A channel's name must have 1 to " + LONGEST_CHANNEL + " characters.");
            }
            if (name.indexOf('\0') >= 0 || !StandardCharsets.UTF_8.newEncoder().canEncode(name)) {
                throw ApiException.unusable("A channel's name holds a character that is not text.");
            }
        }
        return names;
    }
}
