package org.isotherm.server.model;

import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.stream.Stream;
import org.isotherm.server.web.ApiException;

/** A route's repeatable {@code outputs}. Spring's binding would split a single "Strain, east" in two. */
final class OutputChoice {
    static final String NAME = "outputs";
    static final String DESCRIPTION = "An output to keep; repeat it for more. All unless given.";

    private OutputChoice() {}

    static List<String> of(HttpServletRequest request, StoredModel stored) {
        List<String> all = stored.model().outputs();
        String[] chosen = request.getParameterValues(NAME);
        if (chosen == null) {
            return all;
        }
        for (String output : chosen) {
            if (!all.contains(output)) {
                throw ApiException.unusable("The model has no output '" + output + "'. It has " + all + ".");
            }
        }
        return Stream.of(chosen).distinct().toList();
    }
}
