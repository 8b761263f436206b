package io.skipfree.api.http;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.apache.coyote.Processor;
import org.apache.coyote.http11.Http11NioProtocol;
import org.apache.coyote.http11.Http11Processor;
import org.apache.tomcat.util.net.AbstractEndpoint.Handler.SocketState;
import org.apache.tomcat.util.net.NioEndpoint.NioSocketWrapper;
import org.apache.tomcat.util.net.SocketEvent;
import org.apache.tomcat.util.net.SocketWrapperBase;
import org.jspecify.annotations.Nullable;

/**
 * Tomcat's HTTP/1.1, which takes request threads back from clients that are slow to send.
 *
 * <p>A thread waits for a body at its client's pace, and also for the rest of one that has been refused or is not
 * wanted, so no route or filter can bound that. While a thread is free, the wait does no harm. Once all are busy, the
 * bodies that have stalled are cut off, and then the slowest, until they hold a quarter of the threads at most.
 */
public final class WatchedProtocol extends Http11NioProtocol {
    private static final long SAMPLE_MILLIS = 250;

    /** Less than this from one sample to the next is a stall. */
    private static final long LEAST_PROGRESS_BYTES = 1024;

    private record Waiting(ClientConnection connection, long progress) {}

    private final Set<ClientConnection> inService = ConcurrentHashMap.newKeySet();
    private @Nullable Future<?> sampling;

    @Override
    public void start() throws Exception {
        super.start();
        sampling = getUtilityExecutor()
                .scheduleWithFixedDelay(this::freeThreads, SAMPLE_MILLIS, SAMPLE_MILLIS, TimeUnit.MILLISECONDS);
    }

    @Override
    public void stop() throws Exception {
        if (sampling != null) {
            sampling.cancel(false);
        }
        super.stop();
    }

    @Override
    protected Processor createProcessor() {
        return new Http11Processor(this, getAdapter()) {
            @Override
            public SocketState process(SocketWrapperBase<?> socket, SocketEvent event) throws IOException {
                try (ClientConnection connection = new ClientConnection((NioSocketWrapper) socket, getRequest())) {
                    inService.add(connection);
                    try {
                        return super.process(socket, event);
                    } finally {
                        inService.remove(connection);
                    }
                }
            }
        };
    }

    private void freeThreads() {
        List<Waiting> waiting = new ArrayList<>();
        for (ClientConnection connection : inService) {
            long progress = connection.sampleProgress();
            if (progress >= 0) {
                waiting.add(new Waiting(connection, progress));
            }
        }
        int threads = getMaxThreads();
        if (threads > 0 && inService.size() >= threads) {
            waiting.sort(Comparator.comparingLong(Waiting::progress).reversed());
            for (int rank = 0; rank < waiting.size(); rank++) {
                if (rank >= threads / 4 || waiting.get(rank).progress() < LEAST_PROGRESS_BYTES) {
                    waiting.get(rank).connection().cutOff();
                }
            }
        }
    }
}
