package io.skipfree.jobs;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;

/** Stands on loopback between the service and PostgreSQL, and can turn connections away or go silent. */
final class Relay implements AutoCloseable {
    final AtomicInteger connectionsToRefuse = new AtomicInteger();
    volatile boolean frozen;

    private final ServerSocket listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final URI target;

    Relay(String jdbcUrl) throws IOException {
        target = URI.create(jdbcUrl.substring("jdbc:".length()));
        var unused = threads.submit(this::accept);
    }

    String setting() {
        return "--spring.datasource.url=jdbc:postgresql://127.0.0.1:" + listener.getLocalPort() + target.getPath() + "?"
                + target.getQuery();
    }

    private Void accept() throws IOException {
        while (true) {
            Socket client = listener.accept();
            if (connectionsToRefuse.getAndUpdate(left -> Math.max(0, left - 1)) > 0) {
                client.close();
            } else {
                Socket server = new Socket(target.getHost(), target.getPort());
                var unused = threads.submit(() -> copy(client, server));
                unused = threads.submit(() -> copy(server, client));
            }
        }
    }

    private Void copy(Socket from, Socket to) throws IOException, InterruptedException {
        try (from;
                to) {
            to.setTcpNoDelay(true);
            byte[] buffer = new byte[8192];
            for (int count; (count = from.getInputStream().read(buffer)) > 0; ) {
                while (frozen) {
                    Thread.sleep(10);
                }
                to.getOutputStream().write(buffer, 0, count);
            }
        }
        return null;
    }

    @Override
    public void close() throws IOException {
        listener.close();
        threads.shutdownNow();
    }
}
