package org.isotherm.server.web;

import org.isotherm.core.request.JsonMistakes;
import tools.jackson.core.JacksonException;
import tools.jackson.core.exc.StreamConstraintsException;

/** Turns what is wrong with a JSON body into an answer. */
public final class JsonFaults {
    private JsonFaults() {}

    public static ApiException explain(JacksonException failure) {
        return failure instanceof StreamConstraintsException
                ? ApiException.tooLarge("The JSON body is too deeply nested, or has too long a text or number.")
                : ApiException.malformed(JsonMistakes.explain(failure, "The body"));
    }
}
