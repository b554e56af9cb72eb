package org.isotherm.spark.command;

import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** A command line that has been checked. */
record Arguments(String command, Map<String, String> options) {
    static final String USAGE = """
        Usage: spark-submit isotherm-spark.jar fit --input ROWS --request fit.json --model FILE [--time COLUMN]
               spark-submit isotherm-spark.jar score --input ROWS --model FILE --output FOLDER [--time COLUMN] [--contributions]""";

    static final String TIME = "--time";
    static final String CONTRIBUTIONS = "--contributions";

    private static final Map<String, List<String>> NEEDED = Map.of(
            "fit", List.of("--input", "--request", "--model"), "score", List.of("--input", "--model", "--output"));

    /** Throws an {@link IllegalArgumentException} that says what is wrong. */
    static Arguments read(List<String> words) {
        Iterator<String> next = words.iterator();
        String command = next.hasNext() ? next.next() : "";
        List<String> needed = NEEDED.get(command);
        if (needed == null) {
            throw new IllegalArgumentException("The command must be fit or score.");
        }
        Map<String, String> options = new HashMap<>();
        while (next.hasNext()) {
            String option = next.next();
            boolean flag = option.equals(CONTRIBUTIONS) && command.equals("score");
            if (!flag && !option.equals(TIME) && !needed.contains(option)) {
                throw new IllegalArgumentException(command + " has no option " + option + ".");
            }
            String value = !flag && next.hasNext() ? next.next() : "";
            if (!flag && (value.isEmpty() || value.startsWith("--"))) {
                throw new IllegalArgumentException(option + " needs a value.");
            }
            if (options.put(option, value) != null) {
                throw new IllegalArgumentException(option + " is given twice.");
            }
        }
        for (String option : needed) {
            if (!options.containsKey(option)) {
                throw new IllegalArgumentException(command + " needs " + option + ".");
            }
        }
        return new Arguments(command, options);
    }

    String get(String option) {
        return Objects.requireNonNull(options.get(option));
    }
}
