package org.isotherm.server.monitor;

import org.isotherm.server.web.ApiException;
import org.jspecify.annotations.Nullable;

/** The body of an acknowledgement, a pause or an accepted level. */
record Remark(@Nullable String comment) {
    private static final int LONGEST = 4000;

    static String textOf(@Nullable Remark remark) {
        String text = remark == null || remark.comment == null ? "" : remark.comment.strip();
        if (text.length() > LONGEST) {
            throw ApiException.unusable("'comment' may have up to " + LONGEST + " characters.");
        }
        return text;
    }
}
