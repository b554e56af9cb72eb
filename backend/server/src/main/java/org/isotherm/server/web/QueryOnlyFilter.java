package org.isotherm.server.web;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.Enumeration;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;
import org.springframework.util.StringUtils;
import org.springframework.web.filter.OncePerRequestFilter;

/**
 * Takes the API's parameters from the query alone. Curl labels an upload as a form, and Tomcat would use up such a body
 * the first time that anybody asks for a parameter.
 */
@Component
@Order(Ordered.HIGHEST_PRECEDENCE + 10)
class QueryOnlyFilter extends OncePerRequestFilter {
    @Override
    protected boolean shouldNotFilter(HttpServletRequest request) {
        return !request.getServletPath().startsWith("/api/");
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        Map<String, String[]> parameters = new LinkedHashMap<>();
        try {
            for (String pair : StringUtils.tokenizeToStringArray(request.getQueryString(), "&")) {
                String[] parts = pair.split("=", 2);
                String[] value = {parts.length == 2 ? decode(parts[1]) : ""};
                parameters.merge(decode(parts[0]), value, StringUtils::concatenateStringArrays);
            }
        } catch (IllegalArgumentException malformed) {
            throw ApiException.malformed("The query is not properly percent-encoded text.");
        }
        chain.doFilter(new QueryOnly(request, Collections.unmodifiableMap(parameters)), response);
    }

    private static String decode(String encoded) {
        String text = URLDecoder.decode(encoded, StandardCharsets.UTF_8);
        if (text.indexOf('\0') >= 0) {
            throw new IllegalArgumentException("NUL");
        }
        return text;
    }

    private static final class QueryOnly extends HttpServletRequestWrapper {
        private final Map<String, String[]> parameters;

        QueryOnly(HttpServletRequest request, Map<String, String[]> parameters) {
            super(request);
            this.parameters = parameters;
        }

        @Override
        public @Nullable String getParameter(String name) {
            String[] values = parameters.get(name);
            return values == null ? null : values[0];
        }

        @Override
        public String @Nullable [] getParameterValues(String name) {
            return parameters.get(name);
        }

        @Override
        public Map<String, String[]> getParameterMap() {
            return parameters;
        }

        @Override
        public Enumeration<String> getParameterNames() {
            return Collections.enumeration(parameters.keySet());
        }
    }
}
