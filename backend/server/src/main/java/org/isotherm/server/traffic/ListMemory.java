package org.isotherm.server.traffic;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.List;
import org.isotherm.server.memory.Budget;
import org.isotherm.server.memory.Work;
import org.isotherm.server.series.Window;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerInterceptor;

/** Reserves memory for the page of any list, by its {@code limit}. Lists of rows do so themselves, by their width. */
final class ListMemory implements HandlerInterceptor {

    private static final long BYTES_PER_ITEM = 1024;

    /** The page asks for whole lists with the greatest limit, and most are short. So a list stays a small request. */
    private final long mostBytes;

    ListMemory(Budget budget) {
        this.mostBytes = budget.small();
    }

    @Override
    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
        String limit = request.getParameter("limit");
        if (limit != null
                && limit.matches("\\d{1,4}|10000")
                && handler instanceof HandlerMethod method
                && !List.of(method.getMethod().getParameterTypes()).contains(Window.class)) {
            Work.reserveUpTo(Math.min(mostBytes, BYTES_PER_ITEM * Integer.parseInt(limit)));
        }
        return true;
    }
}
