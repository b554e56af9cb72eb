package org.isotherm.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;

/** A client that sends and reads only when it is told to. */
public final class RawClient implements AutoCloseable {

    private final Socket socket = new Socket();

    /** Sends the head of a POST whose body will have this length. */
    public RawClient(int port, String token, String path, long length) throws IOException {
        socket.setReceiveBufferSize(4096);
        socket.setSoTimeout(180_000);
        socket.connect(new InetSocketAddress(InetAddress.getLoopbackAddress(), port));
        send(("POST /api/v1" + path + " HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\nAuthorization: Bearer "
                        + token + "\r\nContent-Type: application/json\r\nContent-Length: " + length + "\r\n\r\n")
                .getBytes(UTF_8));
    }

    /** Sends a whole POST. */
    public static RawClient post(int port, String path, byte[] body) throws IOException {
        RawClient client = new RawClient(port, ServerTest.ADMIN_TOKEN, path, body.length);
        client.send(body);
        return client;
    }

    public void send(byte[] bytes) throws IOException {
        socket.getOutputStream().write(bytes);
    }

    public boolean answerHasBegun() throws IOException {
        return socket.getInputStream().available() > 0;
    }

    /** All that comes until the server ends the connection. */
    public String answer() throws IOException {
        return new String(socket.getInputStream().readAllBytes(), UTF_8);
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
