package org.isotherm.server.web;

import java.nio.charset.StandardCharsets;
import org.isotherm.core.request.RequestJson;
import org.springframework.boot.jackson.autoconfigure.JsonFactoryBuilderCustomizer;
import org.springframework.boot.jackson.autoconfigure.JsonMapperBuilderCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.deser.jdk.StringDeserializer;
import tools.jackson.databind.module.SimpleModule;

/** JSON that is strict on the way in, since a mistyped option would change a result unseen, and never holds NaN. */
@Configuration(proxyBeanMethods = false)
class JsonConfiguration {
    /** Bodies have their limits where they arrive. This keeps one text within a body of rows from being held whole. */
    private static final int LONGEST_TEXT = 2 << 20;

    @Bean
    JsonFactoryBuilderCustomizer boundedJson() {
        return factory -> factory.streamReadConstraints(
                StreamReadConstraints.builder().maxStringLength(LONGEST_TEXT).build());
    }

    @Bean
    JsonMapperBuilderCustomizer strictJson() {
        return mapper -> RequestJson.strict(mapper)
                .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
                // A streamed answer that fails half-way must not be completed to valid JSON.
                .disable(StreamWriteFeature.AUTO_CLOSE_CONTENT, StreamWriteFeature.AUTO_CLOSE_TARGET)
                .addModule(new SimpleModule()
                        .addSerializer(Double.class, new FiniteNumber())
                        .addSerializer(double.class, new FiniteNumber())
                        .addSerializer(double[].class, new FiniteNumbers())
                        .addDeserializer(String.class, new StorableText()));
    }

    private static void write(double value, JsonGenerator out) {
        if (Double.isFinite(value)) {
            out.writeNumber(value);
        } else {
            out.writeNull();
        }
    }

    private static final class FiniteNumber extends ValueSerializer<Double> {
        @Override
        public void serialize(Double value, JsonGenerator out, SerializationContext context) {
            write(value, out);
        }
    }

    private static final class FiniteNumbers extends ValueSerializer<double[]> {
        @Override
        public void serialize(double[] values, JsonGenerator out, SerializationContext context) {
            out.writeStartArray();
            for (double value : values) {
                write(value, out);
            }
            out.writeEndArray();
        }
    }

    /** PostgreSQL's text cannot hold the character NUL, nor the half of an emoji that a client has cut. */
    private static final class StorableText extends StringDeserializer {
        @Override
        public String deserialize(JsonParser in, DeserializationContext context) {
            String text = super.deserialize(in, context);
            if (text != null && text.indexOf('\0') >= 0) {
                throw ApiException.malformed("Text must not hold the character NUL.");
            }
            if (text != null && !StandardCharsets.UTF_8.newEncoder().canEncode(text)) {
                throw ApiException.malformed("Text must not hold half of a character (a lone surrogate).");
            }
            return text;
        }
    }
}
