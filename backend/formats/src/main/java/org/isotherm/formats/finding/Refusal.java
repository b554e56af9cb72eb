package org.isotherm.formats.finding;

import java.util.List;
import org.isotherm.core.rows.UnusableInputException;
import org.jspecify.annotations.Nullable;

/** A fault of the file or of its options, with the option that would settle it. */
public class Refusal extends UnusableInputException {
    private static final long serialVersionUID = 1L;

    private final @Nullable String option;
    private final transient List<String> choices;

    public Refusal(String message) {
        this(message, null, List.of());
    }

    public Refusal(String message, String option) {
        this(message, option, List.of());
    }

    public Refusal(String message, @Nullable String option, List<String> choices) {
        super(message);
        this.option = option;
        this.choices = List.copyOf(choices);
    }

    /** An option was given a value that it cannot take. */
    public static Refusal badOption(String option, String value, List<String> choices) {
        return new Refusal(
                "The option " + option + " cannot be " + Words.quote(value) + ". Choose from " + Words.list(choices)
                        + ".",
                option,
                choices);
    }

    /** A library could not make sense of the file. */
    public static Refusal damaged(String kind, Throwable cause) {
        Refusal refusal = new Refusal("The " + kind + " is damaged or cut off. Copy or export it again.");
        refusal.initCause(cause);
        return refusal;
    }

    /** This refusal, said of a file inside an archive. The empty name is the uploaded file itself. */
    public Refusal in(String member) {
        return member.isEmpty() ? this : new Refusal(member + ": " + getMessage(), option, choices);
    }

    public @Nullable String option() {
        return option;
    }

    public List<String> choices() {
        return choices;
    }
}
