package org.isotherm.server.job;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.springframework.stereotype.Component;

/** A job that does what a test tells it to. */
@Component
public class ScriptedJob implements JobType<String> {
    public final Map<String, Function<JobContext, Outcome>> scripts = new ConcurrentHashMap<>();

    @Override
    public String name() {
        return "scripted";
    }

    @Override
    public Class<String> requestType() {
        return String.class;
    }

    @Override
    public Class<?> resultType() {
        return Object.class;
    }

    @Override
    public Outcome run(String script, JobContext context) {
        return scripts.get(script).apply(context);
    }
}
