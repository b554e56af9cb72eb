package org.isotherm.server.access;

import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import org.isotherm.server.web.ApiException;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.annotation.Order;
import org.springframework.security.authorization.AuthorizationDecision;
import org.springframework.security.config.ObjectPostProcessor;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.AbstractHttpConfigurer;
import org.springframework.security.config.annotation.web.configurers.HeadersConfigurer;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.access.intercept.AuthorizationFilter;
import org.springframework.security.web.context.RequestAttributeSecurityContextRepository;
import org.springframework.security.web.csrf.CsrfFilter;
import org.springframework.security.web.firewall.RequestRejectedHandler;
import org.springframework.security.web.header.HeaderWriterFilter;
import org.springframework.security.web.header.writers.ReferrerPolicyHeaderWriter.ReferrerPolicy;
import org.springframework.security.web.servlet.util.matcher.PathPatternRequestMatcher;
import org.springframework.security.web.util.matcher.RequestMatcher;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/**
 * Two filter chains. The guarded one identifies the caller of the API and the metrics, and turns away the anonymous;
 * {@link RouteRules} then checks the role. The open one serves the page, the API's description and health, and needs no
 * database. Refusals are thrown, and {@code web.FilterProblems} answers them.
 */
@Configuration(proxyBeanMethods = false)
class SecurityChains {

    private static final RequestMatcher API = path("/api/**");
    private static final RequestMatcher ACTUATOR = path("/actuator/**");
    private static final RequestMatcher HEALTH = path("/actuator/health/**");

    private final ContentSecurityPolicy policy;

    SecurityChains(ContentSecurityPolicy policy) {
        this.policy = policy;
    }

    @Bean
    @Order(1)
    SecurityFilterChain guardedChain(
            HttpSecurity http,
            Authenticator authenticator,
            List<ScopedMetrics> metrics,
            @Qualifier("requestMappingHandlerMapping") RequestMappingHandlerMapping mapping) {
        var publicRoutes = new PublicRoutes(mapping);
        return common(http)
                .securityMatcher(
                        request -> API.matches(request) || (ACTUATOR.matches(request) && !HEALTH.matches(request)))
                .addFilterBefore(new CallerFilter(authenticator), CsrfFilter.class)
                .addFilter(HeaderOnlyCsrf.filter(publicRoutes))
                .addFilterAfter(new LimitedScrape(ACTUATOR, metrics), AuthorizationFilter.class)
                .authorizeHttpRequests(requests -> requests.dispatcherTypeMatchers(
                                DispatcherType.ASYNC, DispatcherType.ERROR)
                        .permitAll()
                        .requestMatchers(publicRoutes)
                        .permitAll()
                        .requestMatchers(ACTUATOR)
                        .access((authentication, context) -> new AuthorizationDecision(mayRead(context.getRequest())))
                        .anyRequest()
                        .authenticated())
                .exceptionHandling(refusals -> refusals.authenticationEntryPoint((request, response, cause) -> {
                            throw Unauthorized.anonymous();
                        })
                        .accessDeniedHandler((request, response, cause) -> {
                            throw ApiException.forbidden("Metrics need a role that may read.");
                        }))
                .build();
    }

    @Bean
    @Order(2)
    SecurityFilterChain openChain(HttpSecurity http) {
        return common(http)
                .headers(headers -> headers.cacheControl(HeadersConfigurer.CacheControlConfig::disable))
                .build();
    }

    @Bean
    RequestRejectedHandler rejectedRequests() {
        // Spring's message is left out, since it can quote a header's value and so a token.
        return (request, response, rejected) -> {
            throw ApiException.malformed(
                    "The request's method, path or headers are not allowed. A path may not hold ';', '//', '..', "
                            + "a control character, or an encoded '/', '\\' or '%'.");
        };
    }

    private HttpSecurity common(HttpSecurity http) {
        return http.csrf(AbstractHttpConfigurer::disable)
                .logout(AbstractHttpConfigurer::disable)
                .requestCache(AbstractHttpConfigurer::disable)
                .sessionManagement(AbstractHttpConfigurer::disable)
                .securityContext(
                        context -> context.securityContextRepository(new RequestAttributeSecurityContextRepository()))
                .headers(headers -> headers.contentSecurityPolicy(csp -> csp.policyDirectives(policy.directives()))
                        .referrerPolicy(referrer -> referrer.policy(ReferrerPolicy.NO_REFERRER))
                        .httpStrictTransportSecurity(hsts -> hsts.includeSubDomains(false))
                        .addObjectPostProcessor(new EagerHeaders()));
    }

    private static boolean mayRead(HttpServletRequest request) {
        Caller caller = CallerFilter.callerOf(request);
        return caller != null && caller.role().has(Permission.READ);
    }

    private static RequestMatcher path(String pattern) {
        return PathPatternRequestMatcher.withDefaults().matcher(pattern);
    }

    /** By default the headers are written last, which races with the thread that streams a response. */
    private static final class EagerHeaders implements ObjectPostProcessor<HeaderWriterFilter> {
        @Override
        public <F extends HeaderWriterFilter> F postProcess(F filter) {
            filter.setShouldWriteHeadersEagerly(true);
            return filter;
        }
    }
}
