package org.isotherm.server.web;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.swagger.v3.core.converter.AnnotatedType;
import io.swagger.v3.core.converter.ModelConverter;
import io.swagger.v3.core.converter.ModelConverterContext;
import io.swagger.v3.core.util.Json;
import io.swagger.v3.oas.models.OpenAPI;
import io.swagger.v3.oas.models.media.JsonSchema;
import io.swagger.v3.oas.models.media.Schema;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.isotherm.core.rows.RowRanges;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.customizers.GlobalOpenApiCustomizer;
import org.springframework.stereotype.Component;

/**
 * Makes the OpenAPI schemas say what {@link JsonConfiguration} writes, which their generator knows nothing of: enums in
 * the API's spelling, and null for a nullable field or a number that is not finite.
 */
@Component
@SuppressWarnings({"rawtypes", "unchecked"}) // The library's own signatures are raw.
class SchemaDescription implements ModelConverter, GlobalOpenApiCustomizer {
    /** Static, as the generator keeps one converter of a class for the whole JVM, whichever server asks. */
    private static final Map<String, Set<Class<?>>> RECORDS = new ConcurrentHashMap<>();

    @Override
    public @Nullable Schema resolve(AnnotatedType type, ModelConverterContext context, Iterator<ModelConverter> chain) {
        Class<?> described = type.getType() == null
                ? Object.class
                : Json.mapper().constructType(type.getType()).getRawClass();
        if (described == RowRanges.Range.class) {
            // The library has another Range, of a confounder, and no OpenAPI annotations to tell them apart.
            type.setName("RowRange");
        }
        Schema schema = chain.hasNext() ? chain.next().resolve(type, context, chain) : null;
        if (schema != null && schema.get$ref() != null && described.isRecord()) {
            RECORDS.computeIfAbsent(schema.get$ref().replaceFirst(".*/", ""), name -> ConcurrentHashMap.newKeySet())
                    .add(described);
        }
        return schema;
    }

    /** The records behind each schema's name. Where there are two, one of them is described wrongly. */
    Map<String, Set<Class<?>>> records() {
        return Map.copyOf(RECORDS);
    }

    @Override
    public void customise(OpenAPI document) {
        document.getComponents().getSchemas().forEach((name, schema) -> {
            correct(schema);
            RECORDS.getOrDefault(name, Set.of()).forEach(type -> markNullable(type, schema));
        });
        document.getPaths().values().stream()
                .flatMap(path -> path.readOperations().stream())
                .filter(operation -> operation.getParameters() != null)
                .flatMap(operation -> operation.getParameters().stream())
                .forEach(parameter -> correct(parameter.getSchema()));
    }

    private static void correct(@Nullable Object part) {
        if (!(part instanceof Schema schema)) {
            return;
        }
        List<Object> words = schema.getEnum();
        if (words != null) {
            schema.setEnum(words.stream()
                    .map(word -> word instanceof String constant ? Words.spell(constant) : word)
                    .toList());
        }
        if ("double".equals(schema.getFormat())) {
            orNull(schema);
        }
        correct(schema.getItems());
        correct(schema.getAdditionalProperties());
        if (schema.getProperties() != null) {
            schema.getProperties().values().forEach(SchemaDescription::correct);
        }
    }

    private static void markNullable(Class<?> type, Schema schema) {
        Map<String, Schema> fields = schema.getProperties();
        for (RecordComponent field : type.getRecordComponents()) {
            if (field.getAccessor().isAnnotationPresent(JsonUnwrapped.class)) {
                markNullable(field.getType(), schema);
            } else if (fields != null && field.getAnnotatedType().isAnnotationPresent(Nullable.class)) {
                fields.computeIfPresent(field.getName(), (name, described) -> orNull(described));
            }
        }
    }

    private static Schema orNull(Schema schema) {
        if (schema.get$ref() != null) {
            return new JsonSchema().anyOf(List.of(schema, new JsonSchema().types(Set.of("null"))));
        }
        if (schema.getTypes() != null && !schema.getTypes().contains("null")) {
            schema.addType("null");
        }
        if (schema.getEnum() != null) {
            List<@Nullable Object> words = new ArrayList<>(schema.getEnum());
            words.remove(null);
            words.add(null);
            schema.setEnum(words);
        }
        return schema;
    }
}
