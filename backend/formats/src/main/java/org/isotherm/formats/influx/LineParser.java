package org.isotherm.formats.influx;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Parses one line: {@code measurement,tag=value field=1.5,count=2i,ok=t,note="text" 1710374400000000000}. */
final class LineParser {
    private static final Pattern NUMBER =
            Pattern.compile("[+-]?(?:\\d++[iu]|(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][+-]?\\d++)?)");
    private static final Pattern TIME = Pattern.compile("(?:-?\\d{1,19})?");

    private final String line;
    private int at;
    private boolean inString;

    LineParser(String line) {
        this.line = line.strip();
    }

    /** Whether parsing failed because the line ends inside a quoted field. */
    boolean endsInString() {
        return inString;
    }

    /** Null if the line is no point. */
    @Nullable
    Point parse() {
        String measurement = name(", ");
        NavigableMap<String, String> tags = new TreeMap<>();
        while (take(',')) {
            String key = name(",= ");
            String value = take('=') ? name(", ") : "";
            if (key.isEmpty() || value.isEmpty() || tags.put(key, value) != null) {
                return null;
            }
        }
        if (measurement.isEmpty() || !takeSpaces()) {
            return null;
        }
        Map<String, Double> numbers = new LinkedHashMap<>();
        List<String> texts = new ArrayList<>();
        do {
            String key = name(",= ");
            if (key.isEmpty() || !take('=') || !field(key, numbers, texts)) {
                return null;
            }
        } while (take(','));
        boolean apart = takeSpaces() || at == line.length();
        String time = line.substring(at);
        return apart && TIME.matcher(time).matches() ? new Point(measurement, tags, numbers, texts, time) : null;
    }

    private boolean field(String key, Map<String, Double> numbers, List<String> texts) {
        if (take('"')) {
            while (at < line.length() && line.charAt(at) != '"') {
                at += line.charAt(at) == '\\' ? 2 : 1;
            }
            texts.add(key);
            inString = !take('"');
            return !inString;
        }
        String value = name(", ");
        switch (value) {
            case "t", "T", "true", "True", "TRUE" -> numbers.put(key, 1.0);
            case "f", "F", "false", "False", "FALSE" -> numbers.put(key, 0.0);
            // The protocol has no such values, but scripts that print floats write them.
            case "NaN", "nan", "inf", "-inf", "+Inf", "-Inf" -> numbers.put(key, Double.NaN);
            default -> {
                if (!NUMBER.matcher(value).matches()) {
                    return false;
                }
                boolean whole = value.endsWith("i") || value.endsWith("u");
                numbers.put(key, Double.parseDouble(whole ? value.substring(0, value.length() - 1) : value));
            }
        }
        return true;
    }

    /** Up to one of these characters. A backslash escapes them, and stands for itself before any other. */
    private String name(String ends) {
        StringBuilder name = new StringBuilder();
        for (; at < line.length() && ends.indexOf(line.charAt(at)) < 0; at++) {
            if (line.charAt(at) == '\\' && at + 1 < line.length() && ",= \\".indexOf(line.charAt(at + 1)) >= 0) {
                at++;
            }
            name.append(line.charAt(at));
        }
        return name.toString();
    }

    private boolean take(char c) {
        boolean found = at < line.length() && line.charAt(at) == c;
        at += found ? 1 : 0;
        return found;
    }

    private boolean takeSpaces() {
        int from = at;
        while (at < line.length() && line.charAt(at) == ' ') {
            at++;
        }
        return at > from;
    }
}
