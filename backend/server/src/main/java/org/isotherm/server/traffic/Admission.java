package org.isotherm.server.traffic;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.HashMap;
import java.util.Map;
import org.isotherm.server.access.Caller;
import org.isotherm.server.access.Role;
import org.isotherm.server.access.Scope;
import org.isotherm.server.memory.Budget;
import org.isotherm.server.memory.Work;
import org.isotherm.server.web.ApiException;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.stereotype.Component;
import org.springframework.web.servlet.HandlerInterceptor;

/** Makes each request a {@link Work} of its caller, and keeps any caller from taking all of Tomcat's threads. */
@Component
final class Admission implements HandlerInterceptor {

    private static final String WORK = Work.class.getName();

    private static final String CALLER = Admission.class.getName();

    private final Budget budget;
    private final Map<String, Integer> requests = new HashMap<>();
    private int freeThreads;

    Admission(Budget budget, @Value("${server.tomcat.threads.max}") int threads) {
        this.budget = budget;
        this.freeThreads = threads;
    }

    /** Whoever is not signed in counts by their address. */
    static Caller callerOf(HttpServletRequest request) {
        Authentication known = SecurityContextHolder.getContext().getAuthentication();
        return known != null && known.getPrincipal() instanceof Caller caller
                ? caller
                : new Caller("address:" + request.getRemoteAddr(), Role.VIEWER, null, Scope.only(null));
    }

    @Override
    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
        String caller = callerOf(request).name();
        enter(caller);
        request.setAttribute(CALLER, caller);
        request.setAttribute(WORK, budget.beginRequest(caller));
        return true;
    }

    @Override
    public void afterCompletion(
            HttpServletRequest request, HttpServletResponse response, Object handler, @Nullable Exception failure) {
        ((Work) request.getAttribute(WORK)).close();
    }

    /** A caller may have as many threads as it leaves free: half of them alone, a third each beside another. */
    private synchronized void enter(String caller) {
        int own = requests.getOrDefault(caller, 0);
        if (own > 0 && own >= freeThreads) {
            throw ApiException.busy("You have " + own + " requests in work. Send this one again when some have ended.");
        }
        requests.put(caller, own + 1);
        freeThreads--;
    }

    /** Called once the answer is out, since a client that reads slowly keeps the thread after the work has ended. */
    synchronized void leave(HttpServletRequest request) {
        if (request.getAttribute(CALLER) instanceof String caller) {
            requests.computeIfPresent(caller, (name, own) -> own == 1 ? null : own - 1);
            freeThreads++;
        }
    }
}
