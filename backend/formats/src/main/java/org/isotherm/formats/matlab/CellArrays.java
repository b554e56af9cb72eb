package org.isotherm.formats.matlab;

import java.util.Arrays;
import java.util.List;

/** A cell array of texts is one variable; any other stays its elements, named c_1, c_2 and so on. */
final class CellArrays {
    private CellArrays() {}

    /** Empty cells have no element. */
    static List<Variable> flatten(String path, int cells, List<Variable> elements) {
        String[] texts = new String[cells];
        Arrays.fill(texts, "");
        for (Variable element : elements) {
            String number = element.path().substring(path.length() + 1);
            if (!(element instanceof Variable.Texts text) || text.texts().size() != 1 || !number.matches("\\d+")) {
                return elements;
            }
            texts[Integer.parseInt(number) - 1] = text.texts().get(0);
        }
        return elements.isEmpty() ? elements : List.of(new Variable.Texts(path, List.of(texts)));
    }
}
