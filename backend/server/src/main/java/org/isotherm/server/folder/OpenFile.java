package org.isotherm.server.folder;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.util.Arrays;
import org.springframework.util.StreamUtils;

/** A watched file's bytes. Somebody else may be writing them. */
final class OpenFile implements Closeable {
    private static final int END_BYTES = 4096;
    private static final int BUFFER_BYTES = 64 << 10;

    /** That of the hash FNV-1a, which can go on from its value alone. */
    private static final long PRIME = 0x100000001b3L;

    private final SeekableByteChannel channel;

    OpenFile(SeekableByteChannel channel) {
        this.channel = channel;
    }

    /** Fewer bytes if the file ends sooner. */
    byte[] read(long from, long to) throws IOException {
        ByteBuffer buffer = ByteBuffer.allocate(Math.toIntExact(to - from));
        channel.position(from);
        int read = 0;
        while (buffer.hasRemaining() && read >= 0) {
            read = channel.read(buffer);
        }
        return buffer.hasRemaining() ? Arrays.copyOf(buffer.array(), buffer.position()) : buffer.array();
    }

    /** All of it. Closing the stream leaves the file open. */
    InputStream stream() throws IOException {
        return StreamUtils.nonClosing(Channels.newInputStream(channel.position(0)));
    }

    /** Whether the bytes before a position begin and end as they did. */
    boolean resembles(Position position) throws IOException {
        return channel.size() >= position.bytes() && ends(position.bytes()) == position.ends();
    }

    /** Whether all of them are as they were. */
    boolean holds(Position position) throws IOException {
        return resembles(position) && upTo(position.bytes()).hash() == position.hash();
    }

    /** Reads from the start. */
    Position upTo(long end) throws IOException {
        long hash = 0;
        for (long from = 0; from < end; from += BUFFER_BYTES) {
            hash = hash(hash, read(from, Math.min(end, from + BUFFER_BYTES)));
        }
        return new Position(end, 0, hash, ends(end), null);
    }

    /** The position after the bytes that were read at another. */
    Position after(Position before, byte[] bytes) throws IOException {
        long end = before.bytes() + bytes.length;
        return new Position(
                end, before.lines() + Lines.count(bytes), hash(before.hash(), bytes), ends(end), before.verifyAt());
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }

    private long ends(long end) throws IOException {
        return hash(hash(0, read(0, Math.min(end, END_BYTES))), read(Math.max(0, end - END_BYTES), end));
    }

    private static long hash(long before, byte[] bytes) {
        long hash = before;
        for (byte next : bytes) {
            hash = (hash ^ (next & 0xff)) * PRIME;
        }
        return hash;
    }
}
