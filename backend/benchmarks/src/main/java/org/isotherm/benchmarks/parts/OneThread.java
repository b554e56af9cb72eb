package org.isotherm.benchmarks.parts;

import java.util.concurrent.Callable;

/** Keeps the libraries in this process to one thread for a while. */
final class OneThread {
    private static final String THREADS = "isotherm.threads";

    private OneThread() {}

    static <T> T call(Callable<T> work) throws Exception {
        System.setProperty(THREADS, "1");
        try {
            return work.call();
        } finally {
            System.clearProperty(THREADS);
        }
    }
}
