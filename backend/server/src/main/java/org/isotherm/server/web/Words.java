package org.isotherm.server.web;

import java.util.stream.Stream;
import org.isotherm.core.request.RequestJson;
import org.springframework.core.convert.converter.Converter;
import org.springframework.core.convert.converter.ConverterFactory;

/** The API's spelling of enum constants: {@code OUT_OF_RANGE} is {@code out-of-range}, in JSON and in queries. */
public final class Words {
    private Words() {}

    public static String of(Enum<?> constant) {
        return spell(constant.name());
    }

    static String spell(String constant) {
        return RequestJson.spell(constant);
    }

    /** Reads query parameters in that spelling. */
    static final class Reader implements ConverterFactory<String, Enum<?>> {
        @Override
        public <T extends Enum<?>> Converter<String, T> getConverter(Class<T> type) {
            return word -> Stream.of(type.getEnumConstants())
                    .filter(constant -> of(constant).equalsIgnoreCase(word))
                    .findFirst()
                    .orElseThrow(() -> new IllegalArgumentException(word));
        }
    }
}
