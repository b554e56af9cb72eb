package org.isotherm.server.job;

import io.swagger.v3.core.converter.AnnotatedType;
import io.swagger.v3.core.converter.ModelConverter;
import io.swagger.v3.core.converter.ModelConverterContext;
import io.swagger.v3.core.util.Json;
import io.swagger.v3.oas.models.media.JsonSchema;
import io.swagger.v3.oas.models.media.Schema;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Tells the OpenAPI document what a job's result and error hold, which {@link Job} keeps as text. */
@Component
@SuppressWarnings({"rawtypes", "unchecked"}) // The library's own signatures are raw.
class JobDescription implements ModelConverter {
    private final List<Class<?>> results;

    JobDescription(List<JobType<?>> types) {
        results = types.stream()
                .<Class<?>>map(JobType::resultType)
                .filter(Class::isRecord)
                .distinct()
                .sorted(Comparator.comparing(Class::getSimpleName))
                .toList();
    }

    @Override
    public @Nullable Schema resolve(AnnotatedType type, ModelConverterContext context, Iterator<ModelConverter> chain) {
        Schema schema = chain.hasNext() ? chain.next().resolve(type, context, chain) : null;
        Schema job = context.getDefinedModels().get("Job");
        if (job != null
                && type.getType() != null
                && Json.mapper().constructType(type.getType()).hasRawClass(Job.class)) {
            Schema result = new JsonSchema().description("Depends on the job's type. Null until it has succeeded.");
            results.forEach(kind -> result.addAnyOfItem(context.resolve(new AnnotatedType(kind).resolveAsRef(true))));
            job.addProperty("result", result);
            job.addProperty("error", new JsonSchema().addAnyOfItem(new JsonSchema().$ref("ApiProblem")));
        }
        return schema;
    }
}
