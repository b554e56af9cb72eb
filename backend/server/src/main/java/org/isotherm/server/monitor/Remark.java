package org.isotherm.server.monitor;

import org.isotherm.server.web.ApiException;
import org.jspecify.annotations.Nullable;

/** The body of a pause or an accepted level. */
record Remark(@Nullable String comment) {
    private static final int LONGEST = 4000;

    static String textOf(@Nullable Remark remark) {
        return checked("comment", remark == null ? null : remark.comment);
    }

    /** A user's text without the white space around it; empty if there is none. */
    static String checked(String field, @Nullable String given) {
        String text = given == null ? "" : given.strip();
        if (text.length() > LONGEST) {
            throw ApiException.unusable("'" + field + "' may have up to " + LONGEST + " characters.");
        }
        return text;
    }
}
