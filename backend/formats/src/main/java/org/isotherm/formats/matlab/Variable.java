package org.isotherm.formats.matlab;

import java.util.List;
import java.util.function.IntToDoubleFunction;

/** A leaf of a MATLAB file's structs, under its dotted path. */
sealed interface Variable {
    String path();

    default String name() {
        return path().substring(path().lastIndexOf('.') + 1);
    }

    /** The path of its struct with the closing dot, or nothing at the top. */
    default String parent() {
        return path().substring(0, path().lastIndexOf('.') + 1);
    }

    /** A real matrix, whose values run down the columns. */
    record Numbers(String path, int rows, int columns, IntToDoubleFunction values) implements Variable {
        boolean isVector() {
            return rows == 1 || columns == 1;
        }

        /** Whether its rows, or else its columns, are so many. */
        boolean fits(int length) {
            return rows == length || columns == length;
        }

        int size() {
            return rows * columns;
        }
    }

    /** The rows of a character matrix, or a cell array of texts. */
    record Texts(String path, List<String> texts) implements Variable {}

    /** Anything that cannot be a channel; the kind says why. */
    record Other(String path, String kind) implements Variable {}
}
