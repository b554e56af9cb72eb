package org.isotherm.server.web;

import java.io.IOException;
import java.io.Writer;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.apache.catalina.valves.ErrorReportValve;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;

/** Answers with a problem, in place of Tomcat's own page, where Tomcat cannot even parse a request. */
public final class EarlyRefusals extends ErrorReportValve {
    private static final String PROBLEM = """
            {"title":"Bad Request","status":400,"detail":"The request's address or headers are malformed or too long. \
            Percent-encode characters such as [ ] | and spaces in the query. A path may not hold an encoded '/' or NUL."}""";

    @Override
    protected void report(Request request, Response response, @Nullable Throwable failure) {
        if (response.getStatus() != 400 || response.getContentWritten() > 0 || !response.setErrorReported()) {
            return;
        }
        try {
            response.setContentType(MediaType.APPLICATION_PROBLEM_JSON_VALUE);
            Writer out = response.getReporter();
            if (out != null) {
                out.write(PROBLEM);
                response.finishResponse();
            }
        } catch (IOException | IllegalStateException gone) {
            getContainer().getLogger().debug("The client left before it could be refused.", gone);
        }
    }
}
