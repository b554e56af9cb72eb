package org.isotherm.formats.finding;

/** A file or sheet holds no measurements at all. Beside others that do, it is passed over with a warning. */
public final class NoTable extends Refusal {
    private static final long serialVersionUID = 1L;

    public NoTable(String message) {
        super(message);
    }

    public static NoTable withoutNumbers() {
        return new NoTable("The file has no rows of numbers: only a header, or text.");
    }
}
