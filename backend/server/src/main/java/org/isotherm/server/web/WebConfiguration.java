package org.isotherm.server.web;

import io.swagger.v3.oas.models.Components;
import io.swagger.v3.oas.models.OpenAPI;
import io.swagger.v3.oas.models.info.Info;
import io.swagger.v3.oas.models.security.SecurityRequirement;
import io.swagger.v3.oas.models.security.SecurityScheme;
import io.swagger.v3.oas.models.servers.Server;
import java.time.Instant;
import org.apache.catalina.core.StandardHost;
import org.springframework.boot.tomcat.TomcatContextCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.Ordered;
import org.springframework.format.FormatterRegistry;
import org.springframework.format.Parser;
import org.springframework.format.Printer;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** The conventions that hold on every route, and the head of the OpenAPI document. */
@Configuration(proxyBeanMethods = false)
class WebConfiguration implements WebMvcConfigurer {
    @Override
    public void addInterceptors(InterceptorRegistry registry) {
        registry.addInterceptor(new KnownParameters())
                .addPathPatterns("/api/**")
                .order(Ordered.LOWEST_PRECEDENCE);
    }

    @Override
    public void addFormatters(FormatterRegistry registry) {
        registry.addConverterFactory(new Words.Reader());
        // Spring's own parser takes a number for milliseconds, and so Unix seconds for January 1970.
        Printer<Instant> printer = (time, locale) -> time.toString();
        Parser<Instant> parser = (text, locale) -> Times.parse(text);
        registry.addFormatterForFieldType(Instant.class, printer, parser);
    }

    @Bean
    static TomcatContextCustomizer earlyRefusals() {
        return context -> ((StandardHost) context.getParent()).setErrorReportValveClass(EarlyRefusals.class.getName());
    }

    @Bean
    OpenAPI openApi() {
        return new OpenAPI()
                .info(new Info().title("Isotherm").version("1").description("""
                        Learns how the mean and the covariance of a structure's sensor outputs depend on temperature, \
                        and judges each measurement against the structure's own behaviour at that temperature. \
                        A failed request answers in the form of RFC 9457, with the reason in `detail`."""))
                .addServersItem(new Server().url("/"))
                .components(new Components()
                        .addSecuritySchemes(
                                "token",
                                new SecurityScheme()
                                        .type(SecurityScheme.Type.HTTP)
                                        .scheme("bearer")))
                .addSecurityItem(new SecurityRequirement().addList("token"));
    }
}
