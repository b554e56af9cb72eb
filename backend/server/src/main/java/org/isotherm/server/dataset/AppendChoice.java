package org.isotherm.server.dataset;

import io.swagger.v3.oas.annotations.Parameter;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.isotherm.server.access.Caller;
import org.isotherm.server.intake.Body;
import org.isotherm.server.series.OnConflict;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.annotations.ParameterObject;

/** The query parameters that the routes which append have in common, beside the read options. */
@ParameterObject
public record AppendChoice(
        @Parameter(description = "What to do with a value that contradicts a stored one; by default refuse the batch")
        @Nullable
        OnConflict conflict,

        @Parameter(description = "Gives the same answer, and stores and sends nothing") @Nullable
        Boolean dryRun,

        @Parameter(description = "For the list of appends; by default the multipart file's name") @Nullable
        String fileName) {

    public AppendOptions options(HttpServletRequest request, @Nullable Long fromRow) {
        return new AppendOptions(
                query(request), conflict == null ? OnConflict.REFUSE : conflict, Boolean.TRUE.equals(dryRun), fromRow);
    }

    public Body body(HttpServletRequest request, Caller caller) throws IOException {
        return new Body(
                request.getInputStream(), request.getContentLengthLong(), request.getContentType(), fileName, caller);
    }

    static Map<String, List<String>> query(HttpServletRequest request) {
        Map<String, List<String>> query = new HashMap<>();
        request.getParameterMap().forEach((name, values) -> query.put(name, List.of(values)));
        return query;
    }
}
