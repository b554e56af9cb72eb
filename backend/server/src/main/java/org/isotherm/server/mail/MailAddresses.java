package org.isotherm.server.mail;

import java.net.IDN;
import java.util.regex.Pattern;
import org.isotherm.server.web.ApiException;
import org.jspecify.annotations.Nullable;

/**
 * The form of e-mail addresses: one mailbox at a named domain. RFC 5322 also allows groups, comments, routes and IP
 * addresses, with which a user could choose the host that the mail server connects to.
 */
public final class MailAddresses {
    private static final int LONGEST = 254;
    private static final String ATOM = "[A-Za-z0-9#$&'*+/=?^_`{|}~-]+";
    private static final Pattern FORM =
            Pattern.compile(ATOM + "(\\." + ATOM + ")*@([A-Za-z0-9-]+\\.)+[A-Za-z][A-Za-z0-9-]*");

    private MailAddresses() {}

    /** The address with its domain in ASCII, or a 422 that names the request's field. */
    public static String checked(String field, @Nullable String text) {
        String address = text == null || text.length() > LONGEST ? "" : ascii(text.strip());
        if (!FORM.matcher(address).matches()) {
            throw ApiException.unusable("'" + field + "' must be one e-mail address, such as name@example.org.");
        }
        return address;
    }

    private static String ascii(String address) {
        int domain = address.lastIndexOf('@') + 1;
        try {
            return address.substring(0, domain) + IDN.toASCII(address.substring(domain), IDN.USE_STD3_ASCII_RULES);
        } catch (IllegalArgumentException noDomain) {
            return "";
        }
    }
}
