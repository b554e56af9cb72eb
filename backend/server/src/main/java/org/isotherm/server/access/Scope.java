package org.isotherm.server.access;

import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The structures whose things exist for a caller or a job. Every look-up and list takes one, and treats what lies
 * outside exactly as what does not exist. A handler gets its caller's by declaring a parameter of this type.
 *
 * <p>A thing's structure is an id, or null if it belongs to none. Limited callers never see the latter.
 */
public final class Scope {
    /** Everything. For a caller without limits, and for the service's own work. */
    public static final Scope ALL = new Scope(null, null);

    /** Stands for "no structure" among the keys, as {@code coalesce(structure, '')} does in a query. */
    private static final String NONE = "";

    private static final Pattern ID = Pattern.compile("[0-9a-f]+");

    private final @Nullable List<String> keys;
    private final @Nullable Scope wider;

    private Scope(@Nullable List<String> keys, @Nullable Scope wider) {
        this.keys = keys;
        this.wider = wider;
    }

    /** These structures alone. No ids give a scope in which nothing exists. */
    public static Scope of(Collection<String> structures) {
        return new Scope(structures.stream().filter(Scope::isId).toList(), null);
    }

    /** One structure, or what belongs to none: all that a job or a monitor there may use. */
    public static Scope only(@Nullable String structure) {
        Scope one = structure == null ? new Scope(List.of(NONE), null) : of(List.of(structure));
        return new Scope(one.keys, one);
    }

    /** The part of this scope that lies in one structure, or in none. */
    public Scope within(@Nullable String structure) {
        return new Scope(covers(structure) ? only(structure).keys : List.of(), wider());
    }

    /** The scope that this one was narrowed from, so that a refusal can name what its caller does see. */
    public Scope wider() {
        return wider == null ? this : wider;
    }

    /** Whether it comes from {@link #only} or {@link #within}, and so has a {@link #structure}. */
    public boolean narrowed() {
        return wider != null && keys != null && keys.size() == 1;
    }

    /** The one structure of a narrowed scope, to which the results of work in it belong. */
    public @Nullable String structure() {
        if (!narrowed()) {
            throw new IllegalStateException("The scope has not been narrowed to one structure.");
        }
        String key = keys().get(0);
        return key.equals(NONE) ? null : key;
    }

    public boolean limited() {
        return keys != null;
    }

    public boolean covers(@Nullable String structure) {
        return keys == null || (structure == null ? keys.contains(NONE) : isId(structure) && keys.contains(structure));
    }

    /** An SQL condition on a column that holds a structure's id. The ids are hexadecimal, so they can stand in it. */
    public String sql(String column) {
        if (keys == null) {
            return "(true)";
        }
        return keys.contains(NONE)
                ? "(" + column + " is null)"
                : keys().stream().collect(Collectors.joining("', '", "(" + column + " in ('", "'))"));
    }

    /**
     * For a repository's query, which lets a row pass if the scope is not {@link #limited} or these hold {@code
     * coalesce(structure, '')}. Never empty, since SQL has no empty list.
     */
    public List<String> keys() {
        return keys == null || keys.isEmpty() ? List.of("-") : keys;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Scope scope && Objects.equals(keys, scope.keys);
    }

    @Override
    public int hashCode() {
        return Objects.hashCode(keys);
    }

    @Override
    public String toString() {
        return keys == null ? "everywhere" : keys.toString();
    }

    private static boolean isId(String text) {
        return ID.matcher(text).matches();
    }
}
