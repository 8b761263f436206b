package io.skipfree.api.http;

import java.io.IOException;
import java.nio.channels.SelectionKey;
import java.nio.channels.SocketChannel;
import org.apache.coyote.Request;
import org.apache.tomcat.util.net.NioEndpoint.NioSocketWrapper;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The connection that a request thread is serving, which tells what the servlet API cannot: how its client fares. */
final class ClientConnection implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(ClientConnection.class);
    private static final ThreadLocal<ClientConnection> CURRENT = new ThreadLocal<>();

    private final NioSocketWrapper socket;

    /** Null if the socket was closed before its turn came. */
    private final @Nullable SocketChannel channel;

    private final Request request;
    private volatile boolean isCutOff;

    /** The request that was waiting at the last sample, and how much of its body had come. */
    private @Nullable String sampledRequest;

    private long sampledBytes;

    /** Is this thread's until it is closed. */
    ClientConnection(NioSocketWrapper socket, Request request) {
        this.socket = socket;
        this.request = request;
        channel = socket.getSocket().getIOChannel();
        CURRENT.set(this);
    }

    /** Whether this thread's request lost the rest of its body to {@link #cutOff}. */
    static boolean wasCutOff() {
        ClientConnection current = CURRENT.get();
        return current != null && current.isCutOff;
    }

    /**
     * The bytes of the body that have come since the last sample, if the thread was waiting for them both then and now;
     * or else -1. One thread takes all samples.
     */
    long sampleProgress() {
        String waiting = socket.interestOpsHas(SelectionKey.OP_READ) ? request.getRequestId() : null;
        long bytes = request.getBytesRead();
        long progress = waiting != null && waiting.equals(sampledRequest) ? bytes - sampledBytes : -1;
        sampledRequest = waiting;
        sampledBytes = bytes;
        return progress;
    }

    /** Ends the input, which wakes the thread that waits for it. A reply can still be sent. */
    void cutOff() {
        isCutOff = true;
        try {
            if (channel != null) {
                channel.shutdownInput();
            }
        } catch (IOException e) {
            LOG.debug("The connection has already closed", e);
        }
    }

    @Override
    public void close() {
        CURRENT.remove();
    }
}
