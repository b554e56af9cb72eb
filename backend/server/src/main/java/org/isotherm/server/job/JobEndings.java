package org.isotherm.server.job;

import java.util.concurrent.CountDownLatch;
import org.springframework.context.event.ContextClosedEvent;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/** Wakes the requests that wait for a job as soon as one ends on this server, or the server shuts down. */
@Component
class JobEndings {
    private CountDownLatch next = new CountDownLatch(1);
    private volatile boolean closing;

    /** Opens at the next ending. Take it before looking at the job, so that none is missed. */
    synchronized CountDownLatch next() {
        return next;
    }

    synchronized void announce() {
        next.countDown();
        next = new CountDownLatch(1);
    }

    boolean closing() {
        return closing;
    }

    @EventListener(ContextClosedEvent.class)
    void close() {
        closing = true;
        announce();
    }
}
