package org.isotherm.formats.binary;

import java.io.IOException;
import org.isotherm.formats.TooLargeException;
import org.isotherm.formats.finding.Refusal;

/** Decoding follows a file's own lengths and offsets, so whatever fails there is damage of the file. */
public final class Damage {
    private Damage() {}

    /** A piece of decoding. */
    @FunctionalInterface
    public interface Step<T> {
        T run() throws IOException;
    }

    /** Runs the step, and refuses the file, of this kind, if it fails. A fault of the disk passes through. */
    public static <T> T guarded(String kind, Step<T> step) throws IOException {
        try {
            return step.run();
        } catch (Refusal | TooLargeException e) {
            throw e;
        } catch (RuntimeException e) {
            throw Refusal.damaged(kind, e);
        }
    }
}
