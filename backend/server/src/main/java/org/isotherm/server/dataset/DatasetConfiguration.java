package org.isotherm.server.dataset;

import com.github.kagkarlsson.scheduler.task.helper.RecurringTask;
import com.github.kagkarlsson.scheduler.task.helper.Tasks;
import com.github.kagkarlsson.scheduler.task.schedule.FixedDelay;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.isotherm.formats.ReadOptions;
import org.isotherm.formats.TooLargeException;
import org.isotherm.server.web.ApiException;
import org.isotherm.server.web.ProblemSource;
import org.jspecify.annotations.Nullable;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.MethodParameter;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.method.support.ModelAndViewContainer;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** Lets handlers take {@link ReadOptions} and {@link ChannelChoice}, and puts the readers' limits into words. */
@Configuration(proxyBeanMethods = false)
class DatasetConfiguration implements WebMvcConfigurer {
    @Override
    public void addArgumentResolvers(List<HandlerMethodArgumentResolver> resolvers) {
        resolvers.add(new FromQuery(ReadOptions.class, ReadOptions::of));
        resolvers.add(new FromQuery(
                ChannelChoice.class, query -> new ChannelChoice(query.getOrDefault("channels", List.of()))));
    }

    @Bean
    ProblemSource oversizedFiles() {
        return failure -> failure instanceof TooLargeException
                ? Optional.of(ApiException.tooLarge(String.valueOf(failure.getMessage())))
                : Optional.empty();
    }

    @Bean
    RecurringTask<Void> appendSweep(AppendLog log) {
        return Tasks.recurring("append-sweep", FixedDelay.ofHours(1)).execute((task, context) -> log.sweep());
    }

    /** Spring's own binding splits values at commas, which belong to channel names and to markers like -99,9. */
    private record FromQuery(Class<?> type, Function<Map<String, List<String>>, Object> reader)
            implements HandlerMethodArgumentResolver {
        @Override
        public boolean supportsParameter(MethodParameter parameter) {
            return parameter.getParameterType() == type;
        }

        @Override
        public Object resolveArgument(
                MethodParameter parameter,
                @Nullable ModelAndViewContainer container,
                NativeWebRequest request,
                @Nullable WebDataBinderFactory binders) {
            Map<String, List<String>> query = new HashMap<>();
            request.getParameterMap().forEach((name, values) -> query.put(name, List.of(values)));
            return reader.apply(query);
        }
    }
}
