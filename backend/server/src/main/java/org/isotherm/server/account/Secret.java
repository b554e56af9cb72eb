package org.isotherm.server.account;

import com.fasterxml.jackson.annotation.JsonValue;
import io.swagger.v3.oas.annotations.media.Schema;
import java.security.SecureRandom;
import java.util.Base64;
import org.apache.commons.codec.digest.DigestUtils;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.annotation.JsonDeserialize;

/** A password, a token or the secret part of a link. It is a plain string in JSON, and hides from logs. */
@Schema(type = "string", format = "password")
@JsonDeserialize(using = Secret.Reader.class)
record Secret(@JsonValue String text) {

    private static final SecureRandom RANDOM = new SecureRandom();

    /** 256 random bits. The prefix lets people and scanners recognise a leaked one. */
    static Secret random(String prefix) {
        byte[] bytes = new byte[32];
        RANDOM.nextBytes(bytes);
        return new Secret(prefix + Base64.getUrlEncoder().withoutPadding().encodeToString(bytes));
    }

    /** What is stored of a random secret. Those cannot be guessed, so a fast hash will do; passwords need a slow one. */
    String hash() {
        return DigestUtils.sha256Hex(text);
    }

    @Override
    public String toString() {
        return "(secret)";
    }

    /** Reads it as any other text, with the same checks and the same words for a fault. */
    static final class Reader extends ValueDeserializer<Secret> {
        @Override
        public Secret deserialize(JsonParser parser, DeserializationContext context) {
            return new Secret(context.readValue(parser, String.class));
        }
    }
}
