package org.isotherm.server.mail;

import org.jspecify.annotations.Nullable;

/**
 * What a mail says. Its subject and the name of its attachment may hold users' text as it is.
 *
 * @param html the same as {@code text}, with users' text escaped
 * @param confidential whether the log must show its subject alone
 */
public record Mail(
        String subject,
        String text,
        @Nullable String html,
        @Nullable Attachment attachment,
        boolean confidential) {

    /** A file, with its media type. */
    public record Attachment(String name, String type, byte[] bytes) {}

    public static Mail of(String subject, String text) {
        return new Mail(subject, text, null, null, false);
    }

    /** A mail whose text holds a secret. */
    public static Mail secret(String subject, String text) {
        return new Mail(subject, text, null, null, true);
    }

    public Mail withHtml(String page) {
        return new Mail(subject, text, page, attachment, confidential);
    }

    public Mail with(Attachment file) {
        return new Mail(subject, text, html, file, confidential);
    }

    @Override
    public String toString() {
        return "Mail '" + subject + "'";
    }
}
