package org.isotherm.server.web;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonRawValue;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.swagger.v3.oas.models.media.JsonSchema;
import io.swagger.v3.oas.models.media.Schema;
import java.lang.reflect.Parameter;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;

/** Says in a record's schema which of its fields are required, and which may be null. */
@SuppressWarnings({"rawtypes", "unchecked"}) // The library's own signatures are raw.
final class RecordFields {
    private static final Schema NULL = new JsonSchema().types(Set.of("null"));

    private RecordFields() {}

    /**
     * In an answer every field is required that is always written. In a record that requests hold too, those are that
     * its constructor takes no null for, and those that it declares so.
     */
    static void describe(Class<?> type, Schema schema, boolean inRequests) {
        Map<String, Schema> fields = schema.getProperties();
        RecordComponent[] components = type.getRecordComponents();
        for (int i = 0; fields != null && i < components.length; i++) {
            RecordComponent field = components[i];
            String name = field.getName();
            if (field.getAccessor().isAnnotationPresent(JsonUnwrapped.class)) {
                describe(field.getType(), schema, inRequests);
            } else if (fields.containsKey(name)) {
                if (field.getAccessor().isAnnotationPresent(JsonRawValue.class)
                        && fields.get(name).getAnyOf() == null) {
                    fields.put(
                            name,
                            new JsonSchema()
                                    .types(new HashSet<>(Set.of("object")))
                                    .additionalProperties(true));
                }
                boolean nullable = field.getAnnotatedType().isAnnotationPresent(Nullable.class);
                boolean declared =
                        schema.getRequired() != null && schema.getRequired().contains(name);
                boolean required = inRequests ? !nullable && takesNoNull(type, i) : !nullable || nullIsWritten(field);
                if (required && !declared) {
                    schema.addRequiredItem(name);
                }
                if (nullable && !(inRequests && declared)) {
                    fields.put(name, orNull(fields.get(name)));
                }
            }
        }
    }

    static Schema orNull(Schema schema) {
        if (schema.get$ref() != null) {
            return new JsonSchema().anyOf(List.of(schema, NULL));
        }
        if (schema.getAnyOf() != null && !schema.getAnyOf().contains(NULL)) {
            schema.addAnyOfItem(NULL);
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

    private static boolean takesNoNull(Class<?> type, int index) {
        Parameter parameter = BeanUtils.getResolvableConstructor(type).getParameters()[index];
        return !parameter.getAnnotatedType().isAnnotationPresent(Nullable.class);
    }

    private static boolean nullIsWritten(RecordComponent field) {
        return !field.getAccessor().isAnnotationPresent(JsonInclude.class)
                && !field.getDeclaringRecord().isAnnotationPresent(JsonInclude.class);
    }
}
