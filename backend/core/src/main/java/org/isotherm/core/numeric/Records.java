package org.isotherm.core.numeric;

import java.lang.reflect.RecordComponent;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/** Checks the records that a file's JSON was read into, for what their types do not enforce. */
public final class Records {
    private Records() {}

    /**
     * Refuses half a character, and a null wherever the records do not declare one.
     *
     * @param rule is shown each part with its field's name, and says whether to look inside it
     */
    public static void requireWhole(@Nullable Object value, String name, BiPredicate<Object, String> rule) {
        Decoder.require(value != null, "'" + name + "' is missing");
        if (value == null || !rule.test(value, name)) {
            return;
        }
        if (value instanceof String text) {
            Decoder.require(StandardCharsets.UTF_8.newEncoder().canEncode(text), "'" + name + "' is not Unicode");
        } else if (value instanceof List<?> list) {
            list.forEach(element -> requireWhole(element, name, rule));
        } else if (value instanceof Record parent) {
            for (RecordComponent component : parent.getClass().getRecordComponents()) {
                Object part = part(parent, component);
                if (part != null || !component.getAnnotatedType().isAnnotationPresent(Nullable.class)) {
                    requireWhole(part, component.getName(), rule);
                }
            }
        }
    }

    private static @Nullable Object part(Record parent, RecordComponent component) {
        try {
            return component.getAccessor().invoke(parent);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("A file's JSON is read into public records.", e);
        }
    }
}
