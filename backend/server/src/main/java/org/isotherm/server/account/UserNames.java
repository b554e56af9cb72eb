package org.isotherm.server.account;

import java.util.regex.Pattern;
import org.isotherm.server.access.Caller;
import org.isotherm.server.web.ApiException;

/** The form of users' names. They are unique whatever their case, and can stand in a URL's path. */
final class UserNames {

    private static final int LONGEST = 100;
    private static final String ALLOWED = "\\p{L}\\p{M}\\p{N}._@+-";
    private static final Pattern FORM = Pattern.compile("[\\p{L}\\p{N}][" + ALLOWED + "]{0," + (LONGEST - 1) + "}");

    private UserNames() {}

    static String checked(String name) {
        String stripped = name.strip();
        if (!FORM.matcher(stripped).matches()) {
            throw ApiException.unusable("A user's name starts with a letter or digit, and has up to " + LONGEST
                    + " letters, digits and the signs . _ @ + -");
        }
        if (isReserved(stripped)) {
            throw ApiException.unusable("The name '" + stripped + "' stands for the service itself.");
        }
        return stripped;
    }

    /** A proper name close to the one that an OpenID provider gave, with room left for a number. */
    static String closestTo(String wanted) {
        String name = wanted.strip().replaceAll("[^" + ALLOWED + "]+", "-");
        name = name.substring(0, Math.min(name.length(), LONGEST - 10));
        return FORM.matcher(name).matches() && !isReserved(name) ? name : "user";
    }

    private static boolean isReserved(String name) {
        return name.equalsIgnoreCase(Caller.SYSTEM.name());
    }
}
