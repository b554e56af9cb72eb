package org.isotherm.server.process;

import java.time.Duration;
import org.awaitility.Awaitility;
import org.awaitility.core.ConditionFactory;

/** Waits for other processes. The bound only keeps a test from hanging: it says nothing about speed. */
public final class Waiting {
    static final Duration LONGEST = Duration.ofMinutes(3);

    private Waiting() {}

    public static ConditionFactory patiently() {
        return Awaitility.await()
                .atMost(LONGEST)
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(200))
                .pollInSameThread()
                .dontCatchUncaughtExceptions();
    }
}
