package org.isotherm.server.web;

import java.security.SecureRandom;
import java.util.HexFormat;

/** Opaque ids, safe in a URL and unique among servers. */
public final class Ids {
    private static final SecureRandom RANDOM = new SecureRandom();

    private Ids() {}

    public static String next() {
        byte[] bytes = new byte[10];
        RANDOM.nextBytes(bytes);
        return HexFormat.of().formatHex(bytes);
    }
}
