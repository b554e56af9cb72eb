package org.isotherm.server.web;

import io.swagger.v3.core.converter.AnnotatedType;
import io.swagger.v3.core.converter.ModelConverter;
import io.swagger.v3.core.converter.ModelConverterContext;
import io.swagger.v3.core.util.Json;
import io.swagger.v3.oas.models.OpenAPI;
import io.swagger.v3.oas.models.media.JsonSchema;
import io.swagger.v3.oas.models.media.Schema;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.isotherm.core.rows.RowRanges;
import org.isotherm.core.settings.Bandwidth;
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
        if (described == Bandwidth.class) {
            return new JsonSchema()
                    .addAnyOfItem(new JsonSchema().types(Set.of("number")))
                    .addAnyOfItem(new JsonSchema().types(Set.of("string"))._enum(List.of("infinite")));
        }
        if (described == RowRanges.Range.class) {
            // The library has another Range, of a confounder, and no OpenAPI annotations to tell them apart.
            type.setName("RowRange");
        }
        Schema schema = chain.hasNext() ? chain.next().resolve(type, context, chain) : null;
        String name = schema == null ? null : schema.get$ref() != null ? nameIn(schema.get$ref()) : schema.getName();
        if (schema != null
                && name != null
                && described.isRecord()
                && (schema.get$ref() != null || schema.getProperties() != null)) {
            RECORDS.computeIfAbsent(name, unused -> ConcurrentHashMap.newKeySet())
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
        Set<String> inRequests = new HashSet<>();
        document.getPaths().values().stream()
                .flatMap(path -> path.readOperations().stream())
                .filter(operation -> operation.getRequestBody() != null)
                .flatMap(operation -> operation.getRequestBody().getContent().values().stream())
                .forEach(body -> collectNames(body.getSchema(), document, inRequests));
        document.getComponents().getSchemas().forEach((name, schema) -> {
            correct(schema);
            RECORDS.getOrDefault(name, Set.of())
                    .forEach(type -> RecordFields.describe(type, schema, inRequests.contains(name)));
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
            RecordFields.orNull(schema);
        }
        if (schema.getItems() != null && schema.getTypes() == null) {
            // The generator does not take an Iterable, as which rows are streamed, for an array.
            schema.addType("array");
        }
        partsOf(schema).forEach(SchemaDescription::correct);
    }

    /** Adds the names of all schemas that this one leads to. */
    private static void collectNames(@Nullable Object part, OpenAPI document, Set<String> names) {
        if (part instanceof Schema schema) {
            String name = schema.get$ref() == null ? null : nameIn(schema.get$ref());
            if (name != null && names.add(name)) {
                collectNames(document.getComponents().getSchemas().get(name), document, names);
            }
            partsOf(schema).forEach(inner -> collectNames(inner, document, names));
        }
    }

    private static String nameIn(String reference) {
        return reference.replaceFirst(".*/", "");
    }

    private static List<Object> partsOf(Schema<?> schema) {
        return Stream.<Stream<?>>of(
                        Stream.ofNullable(schema.getItems()),
                        Stream.ofNullable(schema.getAdditionalProperties()),
                        Stream.ofNullable(schema.getAnyOf()).flatMap(List::stream),
                        Stream.ofNullable(schema.getProperties()).flatMap(fields -> fields.values().stream()))
                .<Object>flatMap(parts -> parts)
                .toList();
    }
}
