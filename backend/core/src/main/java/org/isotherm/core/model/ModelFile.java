package org.isotherm.core.model;

import org.isotherm.core.rows.UnusableInputException;

/**
 * A model with a text that travels with it.
 *
 * @param metadata any text; the library never looks into it
 */
public record ModelFile(Model model, String metadata) {
    public static final int FORMAT_VERSION = 1;

    /** Reads and validates a file, or throws {@link UnusableInputException}. */
    public static ModelFile read(byte[] file) {
        throw new UnsupportedOperationException();
    }

    public byte[] toBytes() {
        throw new UnsupportedOperationException();
    }

    /** The same file with other metadata, and every number untouched. */
    public static byte[] withMetadata(byte[] file, String metadata) {
        throw new UnsupportedOperationException();
    }
}
