package org.isotherm.server.memory;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.io.File;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.UUID;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;

/**
 * Ends the process when the heap has run out, so that its supervisor restarts it. The error may have killed any thread,
 * and a server without its poller lives on and answers nothing.
 *
 * <p>A jar cannot set {@code -XX:+ExitOnOutOfMemoryError}. It can have the JVM dump its heap on the same occasion, and
 * that file shows the error even if a library has caught it. Nothing is allocated from then on.
 */
public final class HeapWatch {

    /** As with {@code -XX:+ExitOnOutOfMemoryError}. */
    static final int EXIT_STATUS = 3;

    private static final long POLL_NANOS = 250_000_000;

    /** Lets a request send its 503, and a job note its failure. */
    private static final long GRACE_NANOS = 1_000_000_000;

    private static final byte[] MESSAGE =
            "Isotherm has run out of memory and ends. If that happens again, raise -Xmx.\n"
                    .getBytes(StandardCharsets.UTF_8);

    private static volatile boolean ranOut;

    private final File dump;
    private final FileOutputStream errors = new FileOutputStream(FileDescriptor.err);
    private final Runtime runtime = Runtime.getRuntime();

    private HeapWatch(File dump) {
        this.dump = dump;
    }

    /** Watches from now on. The folder takes the dump for a moment. */
    public static void start(Path folder) {
        File dump = folder.resolve("heap-" + UUID.randomUUID() + ".hprof").toFile();
        dumpOnError(dump);
        Thread.setDefaultUncaughtExceptionHandler((thread, failure) -> {
            if (failure instanceof OutOfMemoryError || failure.getCause() instanceof OutOfMemoryError) {
                ranOut();
            }
            LoggerFactory.getLogger(HeapWatch.class).error("Thread {} has failed", thread.getName(), failure);
        });
        // Halting needs a class that the JVM would otherwise load only then.
        Runtime.getRuntime().removeShutdownHook(Thread.currentThread());
        Thread watch = new Thread(new HeapWatch(dump)::watch, "heap-watch");
        watch.setDaemon(true);
        watch.start();
    }

    /** Reports an {@link OutOfMemoryError} that was caught. */
    public static void ranOut() {
        ranOut = true;
    }

    /** An operator's own options for this occasion are left alone. */
    private static void dumpOnError(File dump) {
        try {
            HotSpotDiagnosticMXBean jvm = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
            if (Stream.of("ExitOnOutOfMemoryError", "HeapDumpOnOutOfMemoryError")
                    .noneMatch(option ->
                            Boolean.parseBoolean(jvm.getVMOption(option).getValue()))) {
                jvm.setVMOption("HeapDumpPath", dump.getAbsolutePath());
                jvm.setVMOption("HeapDumpOnOutOfMemoryError", "true");
            }
        } catch (IllegalArgumentException otherJvm) {
            LoggerFactory.getLogger(HeapWatch.class).warn("This JVM cannot report every shortage of memory.");
        }
    }

    private void watch() {
        try {
            while (!ranOut && !dumpedFullHeap()) {
                LockSupport.parkNanos(POLL_NANOS);
            }
            LockSupport.parkNanos(GRACE_NANOS);
            boolean unused = dump.delete();
            errors.write(MESSAGE);
        } catch (IOException noConsole) {
            // The exit status tells it too.
        } finally {
            runtime.halt(EXIT_STATUS);
        }
    }

    /**
     * A damaged file can make its reader ask for one absurd array. The JVM refuses that with most of the heap free, and
     * no other thread comes to harm. All threads stand still during a dump, so its size is final after a pause. The JVM dumps only once, so from then on only errors that reach our own code are seen.
     */
    private boolean dumpedFullHeap() {
        if (!dump.exists()) {
            return false;
        }
        LockSupport.parkNanos(POLL_NANOS);
        return dump.length() > runtime.maxMemory() / 2 || !dump.delete();
    }
}
