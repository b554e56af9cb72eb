package org.isotherm.formats.finding;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.isotherm.formats.ReadOptions;
import org.isotherm.formats.ReadWarning;
import org.jspecify.annotations.Nullable;

/** What is known of one file so far. It is filled in step by step, so that a preview can show it after a refusal. */
public final class Findings {
    private final String member;
    private final Map<String, List<String>> settings = new HashMap<>();
    private final Map<String, List<String>> choices = new HashMap<>();
    private final List<ReadWarning> warnings = new ArrayList<>();
    private @Nullable String format;
    private List<String> columns = List.of();
    private List<String> lines = List.of();

    /** Begins with the user's own settings. The member is the file's name in an archive, or else empty. */
    public Findings(String member, ReadOptions given) {
        this.member = member;
        settings.putAll(given.parameters());
    }

    /** Notes a detected setting, unless the user gave one. */
    public void detected(String option, Object value) {
        settings.putIfAbsent(option, List.of(value.toString()));
    }

    public void offer(String option, List<String> values) {
        choices.put(option, List.copyOf(values));
    }

    public void warn(String code, String message) {
        warnings.add(new ReadWarning(code, message));
    }

    public String member() {
        return member;
    }

    public ReadOptions settings() {
        return ReadOptions.of(settings);
    }

    public Map<String, List<String>> choices() {
        return Map.copyOf(choices);
    }

    public List<ReadWarning> warnings() {
        return List.copyOf(warnings);
    }

    public @Nullable String format() {
        return format;
    }

    public void format(String name) {
        format = name;
    }

    public List<String> columns() {
        return columns;
    }

    public void columns(List<String> names) {
        columns = List.copyOf(names);
    }

    public List<String> lines() {
        return lines;
    }

    public void lines(List<String> first) {
        lines = List.copyOf(first);
    }
}
