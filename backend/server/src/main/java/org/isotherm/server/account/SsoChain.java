package org.isotherm.server.account;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Objects;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.autoconfigure.condition.ConditionalOnExpression;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.core.annotation.Order;
import org.springframework.security.config.ObjectPostProcessor;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.AbstractHttpConfigurer;
import org.springframework.security.core.Authentication;
import org.springframework.security.oauth2.client.web.HttpSessionOAuth2AuthorizedClientRepository;
import org.springframework.security.oauth2.client.web.OAuth2AuthorizationRequestRedirectFilter;
import org.springframework.security.oauth2.core.oidc.user.OidcUser;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.authentication.AuthenticationFailureHandler;
import org.springframework.security.web.context.RequestAttributeSecurityContextRepository;

/**
 * Single sign-on by OpenID Connect's authorization code flow with PKCE. Spring Security runs the protocol; its outcome
 * is turned into an ordinary session, and the provider's tokens are dropped with the session that held them.
 */
@Configuration(proxyBeanMethods = false)
@ConditionalOnExpression("!'${isotherm.oidc.issuer:}'.isBlank()")
class SsoChain {

    private static final String STARTS = "/sso/start";
    static final String START = STARTS + "/" + SsoProvider.ID;
    static final String CALLBACK = "/sso/callback";

    private static final Logger LOG = LoggerFactory.getLogger(SsoChain.class);

    private final SsoUsers users;
    private final Sessions sessions;

    SsoChain(SsoUsers users, Sessions sessions) {
        this.users = users;
        this.sessions = sessions;
    }

    @Bean
    SsoProvider ssoProvider(SsoSettings settings) {
        return new SsoProvider(settings);
    }

    /** Spring Security finds it as the bean that makes decoders of ID tokens. */
    @Bean
    SsoCalls ssoCalls(SsoSettings settings) {
        return new SsoCalls(settings.timeout());
    }

    @Bean
    @Order(0)
    SecurityFilterChain singleSignOn(HttpSecurity http, SsoCalls calls) {
        return http.securityMatcher(START, CALLBACK)
                // The protocol's state parameter is the protection against forged requests here.
                .csrf(AbstractHttpConfigurer::disable)
                .logout(AbstractHttpConfigurer::disable)
                .requestCache(AbstractHttpConfigurer::disable)
                .oauth2Login(login -> login.loginPage(START)
                        .authorizationEndpoint(start -> start.baseUri(STARTS))
                        .tokenEndpoint(token -> token.accessTokenResponseClient(calls.tokens()))
                        .userInfoEndpoint(info -> info.oidcUserService(calls.userInfo()))
                        .loginProcessingUrl(CALLBACK)
                        .authorizedClientRepository(new HttpSessionOAuth2AuthorizedClientRepository())
                        .securityContextRepository(new RequestAttributeSecurityContextRepository())
                        .successHandler(this::admit)
                        .failureHandler(report("sso-failed"))
                        .addObjectPostProcessor(new ReportUnavailable()))
                .build();
    }

    private void admit(HttpServletRequest request, HttpServletResponse response, Authentication outcome)
            throws IOException {
        sessions.end(request);
        User user = users.of((OidcUser) Objects.requireNonNull(outcome.getPrincipal()));
        if (user.isDisabled()) {
            response.sendRedirect("/#/sign-in?error=sso-disabled");
        } else {
            sessions.begin(user, request);
            response.sendRedirect("/#/");
        }
    }

    private static AuthenticationFailureHandler report(String error) {
        return (request, response, failure) -> {
            // The reason can quote the callback's parameters, which must not forge lines in the log.
            String reason = String.valueOf(NestedExceptionUtils.getMostSpecificCause(failure));
            LOG.warn("Single sign-on failed: {}", reason.replaceAll("\\p{Cntrl}", " "));
            response.sendRedirect("/#/sign-in?error=" + error);
        };
    }

    /** By default a provider that cannot be reached gives a 500. */
    private static final class ReportUnavailable
            implements ObjectPostProcessor<OAuth2AuthorizationRequestRedirectFilter> {
        @Override
        public <F extends OAuth2AuthorizationRequestRedirectFilter> F postProcess(F filter) {
            filter.setAuthenticationFailureHandler(report("sso-unavailable"));
            return filter;
        }
    }
}
