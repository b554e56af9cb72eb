package org.isotherm.server.traffic;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletOutputStream;
import jakarta.servlet.WriteListener;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpServletResponseWrapper;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.catalina.connector.ClientAbortException;
import org.isotherm.server.database.Home;
import org.jspecify.annotations.Nullable;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;
import org.springframework.web.filter.OncePerRequestFilter;

/**
 * Lets a route write its answer at its own speed, so that it holds no memory or turn while its client reads. A short
 * answer is sent once the route has ended, and a long one through a {@link Backlog}.
 */
@Component
@Order(Ordered.HIGHEST_PRECEDENCE + 4)
class SlowReaders extends OncePerRequestFilter {

    private final Admission admission;
    private final Path scratch;
    private final AtomicLong onDisk = new AtomicLong();

    SlowReaders(Home home, Admission admission) {
        this.admission = admission;
        this.scratch = home.scratch();
    }

    @Override
    protected boolean shouldNotFilter(HttpServletRequest request) {
        return !request.getServletPath().startsWith("/api/");
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        Output output = new Output(response);
        try (Closeable unused = output::abandon) {
            chain.doFilter(request, new Deferred(response, output));
            output.finish();
        } catch (ClientAbortException gone) {
            logger.debug("The client did not read its answer.", gone);
        } finally {
            admission.leave(request);
        }
    }

    private static final class Deferred extends HttpServletResponseWrapper {
        private final Output output;

        Deferred(HttpServletResponse response, Output output) {
            super(response);
            this.output = output;
        }

        @Override
        public ServletOutputStream getOutputStream() {
            return output;
        }

        @Override
        public void flushBuffer() {}

        @Override
        public void resetBuffer() {
            super.resetBuffer();
            output.pending.reset();
        }

        @Override
        public void reset() {
            super.reset();
            output.pending.reset();
        }
    }

    private final class Output extends ServletOutputStream {
        private final HttpServletResponse response;
        private final ByteArrayOutputStream pending = new ByteArrayOutputStream();
        private @Nullable Backlog backlog;

        Output(HttpServletResponse response) {
            this.response = response;
        }

        @Override
        public void write(int value) throws IOException {
            write(new byte[] {(byte) value}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            for (int done = 0; done < length; ) {
                int step = Math.min(length - done, Backlog.STEP_BYTES - pending.size());
                pending.write(bytes, offset + done, step);
                done += step;
                if (pending.size() == Backlog.STEP_BYTES) {
                    handOver();
                }
            }
        }

        @Override
        public boolean isReady() {
            return true;
        }

        @Override
        public void setWriteListener(WriteListener listener) {
            throw new IllegalStateException("Answers are written by blocking calls.");
        }

        void finish() throws IOException {
            if (backlog != null) {
                handOver().awaitSent();
            } else if (pending.size() > 0) {
                pending.writeTo(response.getOutputStream());
            }
        }

        void abandon() throws IOException {
            if (backlog != null) {
                backlog.close();
            }
        }

        private Backlog handOver() throws IOException {
            if (backlog == null) {
                // The headers go out on this thread, which alone may touch them.
                response.flushBuffer();
                backlog = new Backlog(response.getOutputStream(), scratch, onDisk);
            }
            byte[] step = pending.toByteArray();
            pending.reset();
            backlog.add(step);
            return backlog;
        }
    }
}
