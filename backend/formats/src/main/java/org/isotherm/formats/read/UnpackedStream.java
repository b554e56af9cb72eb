package org.isotherm.formats.read;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.LongConsumer;
import java.util.zip.ZipException;
import org.isotherm.formats.finding.Refusal;

/** Bytes out of an archive. It counts them, and reports damage as a fault of the file rather than of the disk. */
final class UnpackedStream extends InputStream {
    private final InputStream in;
    private final String kind;
    private final boolean mayEndEarly;
    private final LongConsumer progress;
    private final Runnable atEnd;
    private long count;

    /**
     * Wraps a stream.
     *
     * @param progress hears the number of bytes so far, and may throw
     * @param atEnd runs when all bytes have been read, and may throw
     */
    UnpackedStream(InputStream in, String kind, boolean mayEndEarly, LongConsumer progress, Runnable atEnd) {
        this.in = in;
        this.kind = kind;
        this.mayEndEarly = mayEndEarly;
        this.progress = progress;
        this.atEnd = atEnd;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return readNBytes(one, 0, 1) == 1 ? one[0] & 0xff : -1;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
        try {
            int read = in.read(buffer, offset, length);
            if (read < 0) {
                atEnd.run();
            } else {
                count += read;
                progress.accept(count);
            }
            return read;
        } catch (ZipException | EOFException e) {
            if (mayEndEarly && e instanceof EOFException) {
                return -1;
            }
            throw Refusal.damaged(kind, e);
        }
    }

    /** Never 0, since gzip would take that for the end and drop the further parts of a file that was appended to. */
    @Override
    public int available() {
        return 1;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
