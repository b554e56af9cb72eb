package org.isotherm.server.analysis;

import java.util.function.Function;
import org.isotherm.core.rows.Progress;
import org.isotherm.server.access.Scope;
import org.isotherm.server.dataset.DataSelection;
import org.isotherm.server.job.JobContext;
import org.isotherm.server.job.JobType;
import org.jspecify.annotations.Nullable;

/**
 * A job that plans its work twice: when it is asked for, so that a faulty request gets its 422 at once, and again when
 * it runs. Its subject is its model, or else its dataset.
 */
abstract class AnalysisJob<R extends AnalysisRequest> implements JobType<R> {
    final Inputs inputs;
    private final String name;
    private final Class<R> requestType;
    private final Class<?> resultType;

    AnalysisJob(String name, Class<R> requestType, Class<?> resultType, Inputs inputs) {
        this.inputs = inputs;
        this.name = name;
        this.requestType = requestType;
        this.resultType = resultType;
    }

    /** Checks all that can be checked without reading rows. */
    abstract Plan plan(R request, Scope scope);

    @Override
    public final String name() {
        return name;
    }

    @Override
    public final Class<R> requestType() {
        return requestType;
    }

    @Override
    public final Class<?> resultType() {
        return resultType;
    }

    @Override
    public final @Nullable String subject(R request) {
        DataSelection data = request.data();
        return request.model() != null || data == null ? request.model() : data.dataset();
    }

    @Override
    public final Outcome run(R request, JobContext context) {
        Plan plan = plan(request, context.scope());
        inputs.reserveFor(context.scope(), request);
        return plan.work().apply(context);
    }

    /** Work that is ready to run, under the title that lists show. */
    record Plan(String title, Function<JobContext, Outcome> work) {
        /** Work that makes nothing but the job's result. */
        static Plan computing(String title, Function<Progress, Object> computation) {
            return new Plan(title, context -> {
                Object result = computation.apply(context.progress());
                return () -> result;
            });
        }
    }
}
