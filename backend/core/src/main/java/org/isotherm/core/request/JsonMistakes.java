package org.isotherm.core.request;

import java.lang.invoke.MethodType;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.databind.exc.InvalidNullException;
import tools.jackson.databind.exc.MismatchedInputException;
import tools.jackson.databind.exc.UnrecognizedPropertyException;
import tools.jackson.databind.exc.ValueInstantiationException;

/** Says which field of a request is wrong, in the API's names and never in Java's. */
public final class JsonMistakes {
    private static final Set<Class<?>> WHOLE = Set.of(Integer.class, Long.class);

    private JsonMistakes() {}

    /** {@code whole} is what the JSON text is called at the start of a sentence. */
    public static String explain(JacksonException failure, String whole) {
        String path = path(failure);
        if (failure instanceof UnrecognizedPropertyException unknown) {
            String known = Objects.requireNonNullElse(unknown.getKnownPropertyIds(), Set.of()).stream()
                    .map(String::valueOf)
                    .sorted()
                    .collect(Collectors.joining(", "));
            return "Unknown field '" + path + "'. The fields here are: " + known + ".";
        }
        String subject = path.isEmpty() ? whole : "'" + path + "'";
        if (failure instanceof InvalidNullException) {
            return subject + " must not be null.";
        }
        if (failure instanceof ValueInstantiationException
                && failure.getCause() instanceof IllegalArgumentException why) {
            return subject + " cannot be read. " + why.getMessage();
        }
        if (failure instanceof MismatchedInputException wrong) {
            return subject + " must be " + describe(wrong.getTargetType()) + ".";
        }
        TokenStreamLocation at = failure.getLocation();
        String where = at == null ? "" : " at line " + at.getLineNr() + ", column " + at.getColumnNr();
        String reason =
                String.valueOf(failure.getOriginalMessage()).replaceAll("(?s)( \\(start marker|: enable `).*", "");
        return subject + " is not valid JSON" + where + ": " + reason;
    }

    /** What a value of this type looks like to a caller. */
    public static String describe(@Nullable Class<?> declared) {
        if (declared == null) {
            return "of another type";
        }
        Class<?> type = MethodType.methodType(declared).wrap().returnType();
        if (type == Instant.class) {
            return "an ISO 8601 time with a zone, such as 2025-01-31T12:00:00Z";
        }
        if (type == Duration.class) {
            return "an ISO 8601 duration, such as PT6H or P7D";
        }
        if (type.isEnum()) {
            return "one of "
                    + Stream.of(type.getEnumConstants())
                            .map(constant -> RequestJson.spell(((Enum<?>) constant).name()))
                            .collect(Collectors.joining(", "));
        }
        if (Number.class.isAssignableFrom(type)) {
            return WHOLE.contains(type) ? "a whole number" : "a number";
        }
        if (type.isArray() || Collection.class.isAssignableFrom(type)) {
            return "a list";
        }
        return type == Boolean.class ? "true or false" : type == String.class ? "text" : "an object";
    }

    private static String path(JacksonException failure) {
        StringBuilder path = new StringBuilder();
        for (JacksonException.Reference step : failure.getPath()) {
            if (step.getPropertyName() != null) {
                path.append(path.isEmpty() ? "" : ".").append(step.getPropertyName());
            } else if (step.getIndex() >= 0) {
                path.append('[').append(step.getIndex()).append(']');
            }
        }
        return path.toString();
    }
}
