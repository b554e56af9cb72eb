package org.isotherm.core.request;

import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.EnumNamingStrategies;
import tools.jackson.databind.MapperFeature;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.cfg.EnumFeature;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.module.SimpleModule;

/** Requests are read strictly, since a mistyped option would change a result unseen. */
public final class RequestJson {
    private RequestJson() {}

    public static JsonMapper.Builder strict(JsonMapper.Builder mapper) {
        return mapper.enable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
                .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
                .disable(MapperFeature.ALLOW_COERCION_OF_SCALARS)
                .enable(EnumFeature.FAIL_ON_NUMBERS_FOR_ENUMS)
                .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                .enumNamingStrategy(EnumNamingStrategies.KEBAB_CASE)
                .addModule(new SimpleModule("request-times")
                        .addDeserializer(Instant.class, new IsoText<>(Instant.class, IsoTimes::parse))
                        .addDeserializer(Duration.class, new IsoText<>(Duration.class, Duration::parse)));
    }

    /** How the name of an enum's constant is written: {@code OUT_OF_RANGE} is {@code out-of-range}. */
    public static String spell(String constant) {
        return constant.toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Jackson would take a number for seconds, so that the year 2024 lay in 1970 and 6 hours were 6 seconds. */
    private static final class IsoText<T> extends ValueDeserializer<T> {
        private final Class<T> type;
        private final Function<String, T> parser;

        IsoText(Class<T> type, Function<String, T> parser) {
            this.type = type;
            this.parser = parser;
        }

        @Override
        public @Nullable T deserialize(JsonParser in, DeserializationContext context) {
            try {
                String text = in.getString();
                return text.isEmpty() ? null : parser.apply(text);
            } catch (DateTimeParseException malformed) {
                return context.reportInputMismatch(type, "Not ISO 8601");
            }
        }
    }
}
