package org.isotherm.server.traffic;

import java.time.Duration;
import org.isotherm.server.memory.Budget;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.tomcat.TomcatContextCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.Ordered;
import org.springframework.core.env.Environment;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** Puts this package's guards in front of every route. */
@Configuration(proxyBeanMethods = false)
class TrafficConfiguration implements WebMvcConfigurer {

    private final Admission admission;
    private final ChangeQueue changes;
    private final ListMemory lists;

    TrafficConfiguration(Budget budget, ChangeQueue changes, Admission admission) {
        this.admission = admission;
        this.changes = changes;
        this.lists = new ListMemory(budget);
    }

    /** Right after the access rules. */
    @Override
    public void addInterceptors(InterceptorRegistry registry) {
        registry.addInterceptor(admission).addPathPatterns("/api/**").order(Ordered.HIGHEST_PRECEDENCE + 1);
        registry.addInterceptor(changes).addPathPatterns("/api/**").order(Ordered.HIGHEST_PRECEDENCE + 2);
        registry.addInterceptor(lists).addPathPatterns("/api/**").order(Ordered.HIGHEST_PRECEDENCE + 3);
    }

    @Bean
    static TomcatContextCustomizer slowSenders(Environment settings) {
        Duration patience = Binder.get(settings)
                .bind("server.tomcat.connection-timeout", Duration.class)
                .get();
        return context -> context.getParent().getPipeline().addValve(new SlowSenders(patience));
    }
}
