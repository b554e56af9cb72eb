package org.isotherm.server.traffic;

import jakarta.servlet.ReadListener;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletInputStream;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.apache.catalina.valves.ValveBase;
import org.apache.coyote.ActionCode;
import org.apache.tomcat.util.net.ApplicationBufferHandler;
import org.isotherm.server.web.ApiException;
import org.springframework.http.HttpStatus;

/**
 * Cuts off a client whose body only trickles in. Tomcat's own timeout starts anew with every byte, and also while it
 * reads the rest of a refused body.
 */
final class SlowSenders extends ValveBase {

    private static final int LEAST_BYTES_PER_SECOND = 500;
    private static final int MOST_DISCARDING = 32;

    private final Duration patience;
    private final Semaphore discarding = new Semaphore(MOST_DISCARDING);

    /** A client may fall behind the least rate by this long. */
    SlowSenders(Duration patience) {
        super(true);
        this.patience = patience;
    }

    @Override
    public void invoke(Request request, Response response) throws IOException, ServletException {
        Pace pace = new Pace();
        request.setRequest(new HttpServletRequestWrapper(request.getRequest()) {
            @Override
            public ServletInputStream getInputStream() throws IOException {
                return new PacedInput(super.getInputStream(), pace);
            }
        });
        getNext().invoke(request, response);
        var wire = request.getCoyoteRequest();
        if (!wire.isFinished() && (pace.behind() || wire.hasExpectation() || !discardRest(request, response, pace))) {
            wire.action(ActionCode.DISABLE_SWALLOW_INPUT, null);
        }
    }

    /** A client that sends its whole file before it listens can then read why it was refused, and gets no reset. */
    private boolean discardRest(Request request, Response response, Pace pace) {
        if (!discarding.tryAcquire()) {
            return false;
        }
        try {
            response.finishResponse();
            Discarded nowhere = new Discarded();
            while (pace.time(() -> request.getCoyoteRequest().doRead(nowhere)) >= 0) {
                if (pace.behind()) {
                    return false;
                }
            }
            return true;
        } catch (IOException gone) {
            return false;
        } finally {
            discarding.release();
        }
    }

    private interface Read {
        int bytes() throws IOException;
    }

    /** Counts only the time spent waiting for the client. */
    private final class Pace {
        private long creditNanos = patience.toNanos();

        int time(Read read) throws IOException {
            long start = System.nanoTime();
            int bytes = 0;
            try {
                bytes = read.bytes();
                return bytes;
            } finally {
                long earned = Math.max(0, bytes) * (1_000_000_000L / LEAST_BYTES_PER_SECOND);
                creditNanos = Math.min(patience.toNanos(), creditNanos + earned - (System.nanoTime() - start));
            }
        }

        boolean behind() {
            return creditNanos < 0;
        }
    }

    private static final class PacedInput extends ServletInputStream {
        private final ServletInputStream body;
        private final Pace pace;

        PacedInput(ServletInputStream body, Pace pace) {
            this.body = body;
            this.pace = pace;
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
        }

        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
            int count = pace.time(() -> body.read(buffer, offset, length));
            if (pace.behind() && !body.isFinished()) {
                throw ApiException.of(
                        HttpStatus.REQUEST_TIMEOUT,
                        "The body came in at less than " + LEAST_BYTES_PER_SECOND
                                + " bytes a second. Nothing was stored.");
            }
            return count;
        }

        @Override
        public boolean isFinished() {
            return body.isFinished();
        }

        @Override
        public boolean isReady() {
            return body.isReady();
        }

        @Override
        public void setReadListener(ReadListener listener) {
            body.setReadListener(listener);
        }
    }

    /** Tomcat points it at the bytes that it has read. */
    private static final class Discarded implements ApplicationBufferHandler {
        private ByteBuffer bytes = ByteBuffer.allocate(0);

        @Override
        public void setByteBuffer(ByteBuffer read) {
            bytes = read;
        }

        @Override
        public ByteBuffer getByteBuffer() {
            return bytes;
        }

        @Override
        public void expand(int size) {}
    }
}
