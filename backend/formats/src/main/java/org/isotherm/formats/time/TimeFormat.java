package org.isotherm.formats.time;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A value of the option {@code timeFormat}. */
public sealed interface TimeFormat permits TimeFormat.Written, TimeCount {
    /** Dates in a given order, and perhaps by a pattern. */
    final class Written implements TimeFormat {
        private final DateOrder order;
        private final @Nullable TimePattern pattern;

        Written(DateOrder order, @Nullable TimePattern pattern) {
            this.order = order;
            this.pattern = pattern;
        }

        DateOrder order() {
            return order;
        }

        public @Nullable TimePattern pattern() {
            return pattern;
        }
    }

    /** Every value but the patterns. */
    static List<String> names() {
        List<String> names = new ArrayList<>(List.of("iso"));
        for (DateOrder order : DateOrder.values()) {
            names.add(order.option());
        }
        for (TimeCount count : TimeCount.values()) {
            names.add(count.option());
        }
        return names;
    }

    static TimeFormat of(String option) {
        String name = option.strip().toLowerCase(Locale.ROOT);
        for (DateOrder order : DateOrder.values()) {
            if (order.option().equals(name.equals("iso") ? "ymd" : name)) {
                return new Written(order, null);
            }
        }
        for (TimeCount count : TimeCount.values()) {
            if (count.option().equals(name)) {
                return count;
            }
        }
        TimePattern pattern = new TimePattern(option);
        return new Written(pattern.order(), pattern);
    }
}
