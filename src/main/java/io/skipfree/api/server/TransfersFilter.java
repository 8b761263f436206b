package io.skipfree.api.server;

import io.skipfree.jobs.ProblemException;
import io.skipfree.jobs.ProblemType;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpServletResponseWrapper;
import java.io.IOException;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.http.HttpHeaders;
import org.springframework.stereotype.Component;
import org.springframework.web.filter.OncePerRequestFilter;

/**
 * A file in transit holds a request thread at its client's pace. Files may have half the threads, so that polls, probes
 * and small submissions are answered however slow those clients are.
 */
@Component
final class TransfersFilter extends OncePerRequestFilter {
    private static final long LARGE_UPLOAD_BYTES = 1 << 20;
    private static final String BUSY =
            "Half of the service's threads (server.tomcat.threads.max) are sending or receiving files. Try again shortly.";

    private final Semaphore places;
    private final Problems problems;

    TransfersFilter(@Value("${server.tomcat.threads.max:200}") int threads, Problems problems) {
        this.places = new Semaphore(Math.max(1, threads / 2));
        this.problems = problems;
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        try (Transfer transfer = new Transfer(response)) {
            if (request.getContentLengthLong() > LARGE_UPLOAD_BYTES && !transfer.tryBegin()) {
                problems.send(ProblemType.TRANSFERS_BUSY.problem(BUSY), response);
            } else {
                chain.doFilter(request, transfer);
            }
        }
    }

    /** A reply becomes a download when it names a file to save, which is before its first byte. */
    private final class Transfer extends HttpServletResponseWrapper implements AutoCloseable {
        private boolean hasPlace;

        Transfer(HttpServletResponse response) {
            super(response);
        }

        boolean tryBegin() {
            hasPlace = hasPlace || places.tryAcquire();
            return hasPlace;
        }

        @Override
        public void setHeader(String name, @Nullable String value) {
            super.setHeader(name, value);
            if (value != null && HttpHeaders.CONTENT_DISPOSITION.equalsIgnoreCase(name) && !tryBegin()) {
                throw new ProblemException(ProblemType.TRANSFERS_BUSY, BUSY);
            }
        }

        @Override
        public void close() {
            if (hasPlace) {
                places.release();
            }
        }
    }
}
