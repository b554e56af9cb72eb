package org.isotherm.server.memory;

/** The memory is not free now, but will be. A request gets a 429, and a job goes back to the queue. */
public final class NoRoomException extends RuntimeException {

    private static final long serialVersionUID = 1L;

    private final long bytes;

    NoRoomException(long bytes) {
        super("The server is busy with other large work. Send this request again shortly.");
        this.bytes = bytes;
    }

    /** All that the work needs. */
    public long bytes() {
        return bytes;
    }
}
