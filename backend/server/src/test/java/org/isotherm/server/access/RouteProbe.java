package org.isotherm.server.access;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import org.springframework.stereotype.Component;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/**
 * Stops a marked request once it has passed every access check, and names the handler that would have run. That is how
 * a test can be let into every route and still change nothing.
 */
@Component
class RouteProbe implements WebMvcConfigurer, HandlerInterceptor {
    static final String HEADER = "X-Route-Probe";

    @Override
    public void addInterceptors(InterceptorRegistry registry) {
        registry.addInterceptor(this);
    }

    @Override
    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
        if (request.getHeader(HEADER) == null || !(handler instanceof HandlerMethod method)) {
            return true;
        }
        response.setStatus(HttpServletResponse.SC_NO_CONTENT);
        response.setHeader(HEADER, method.toString());
        return false;
    }
}
