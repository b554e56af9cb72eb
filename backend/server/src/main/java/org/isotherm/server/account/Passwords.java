package org.isotherm.server.account;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Objects;
import org.isotherm.server.web.ApiException;
import org.jspecify.annotations.Nullable;
import org.springframework.security.crypto.factory.PasswordEncoderFactories;
import org.springframework.security.crypto.password.PasswordEncoder;
import org.springframework.stereotype.Component;
import org.springframework.util.function.SingletonSupplier;

/** Hashes and checks passwords with bcrypt. Each hash names its scheme, so that a later one can stand beside it. */
@Component
class Passwords {

    private static final int SHORTEST = 12;

    /** bcrypt would ignore the rest. */
    private static final int MOST_BYTES = 72;

    private final PasswordEncoder encoder = PasswordEncoderFactories.createDelegatingPasswordEncoder();
    private final SingletonSupplier<String> nobodysHash = SingletonSupplier.of(() -> hashNew(Secret.random("")));

    String hashNew(Secret password) {
        String text = password.text();
        if (text.codePointCount(0, text.length()) < SHORTEST) {
            throw ApiException.unusable("A password needs " + SHORTEST + " characters or more.");
        }
        if (isTooLong(password)) {
            throw ApiException.unusable("A password can have at most " + MOST_BYTES + " bytes in UTF-8.");
        }
        return Objects.requireNonNull(encoder.encode(text));
    }

    /** Takes as long without a hash as with one, so that the time does not tell which names exist. */
    boolean matches(Secret password, @Nullable String hash) {
        return !isTooLong(password)
                && encoder.matches(password.text(), hash == null ? nobodysHash.obtain() : hash)
                && hash != null;
    }

    private static boolean isTooLong(Secret password) {
        return password.text().getBytes(UTF_8).length > MOST_BYTES;
    }
}
