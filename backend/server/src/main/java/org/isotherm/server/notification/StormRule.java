package org.isotherm.server.notification;

import java.time.Duration;
import java.util.List;

/**
 * Decides which of a recipient's news goes out now, and in how many messages.
 *
 * <p>A recipient gets {@value #BUDGET} messages within a window, and a summary counts as all of them. Further news waits
 * until the window has passed. Only an alarm at action level does not, once it has stayed open for the gathering time: one
 * from a history that is being loaded has ended by then.
 */
record StormRule(Duration gather, Duration window) {
    static final int BUDGET = 3;

    /** What the rule needs to know of a piece of news. */
    interface Waiting {
        /** Whether its alarm is open. */
        boolean open();

        /** Whether its alarm had ended before the recipient heard of it, as those of a loaded history have. */
        boolean past();

        boolean action();

        Duration waited();
    }

    /**
     * The messages to send now, each as the news that it holds.
     *
     * @param spent how much of the budget the messages of the last window have used
     */
    <T extends Waiting> List<List<T>> messages(List<T> news, int spent) {
        int left = BUDGET - spent;
        boolean overdue = news.stream().anyMatch(one -> waited(one, window));
        if (left <= 0 && !overdue) {
            List<T> serious =
                    news.stream().filter(one -> one.action() && lasts(one)).toList();
            return serious.isEmpty() ? List.of() : List.of(serious);
        }
        boolean few = news.size() <= left;
        boolean calm = few && news.stream().noneMatch(Waiting::past);
        boolean settled = news.stream().allMatch(one -> waited(one, gather));
        if (news.isEmpty() || !(calm || settled || overdue || news.stream().anyMatch(this::lasts))) {
            return List.of();
        }
        return few ? news.stream().map(List::of).toList() : List.of(news);
    }

    private boolean lasts(Waiting news) {
        return news.open() && waited(news, gather);
    }

    private static boolean waited(Waiting news, Duration time) {
        return news.waited().compareTo(time) >= 0;
    }
}
