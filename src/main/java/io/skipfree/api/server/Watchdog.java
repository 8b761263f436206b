package io.skipfree.api.server;

import java.util.regex.Pattern;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.web.server.context.WebServerInitializedEvent;
import org.springframework.context.ApplicationListener;
import org.springframework.stereotype.Component;

/**
 * Ends the process if Tomcat loses the thread that accepts connections, or the one that polls them. Either dies if it is
 * the one to run out of heap, and is never replaced: the port stays open and nothing answers. Jobs are stored, so a
 * restart loses none.
 */
@Component
final class Watchdog implements ApplicationListener<WebServerInitializedEvent>, Thread.UncaughtExceptionHandler {
    /** As the JVM's own {@code -XX:+ExitOnOutOfMemoryError}. */
    static final int EXIT_STATUS = 3;

    private static final Logger LOG = LoggerFactory.getLogger(Watchdog.class);
    private static final Pattern VITAL = Pattern.compile("https?-.*-(Acceptor|Poller)");

    @Override
    public void onApplicationEvent(WebServerInitializedEvent event) {
        Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> VITAL.matcher(thread.getName()).matches())
                .forEach(thread -> thread.setUncaughtExceptionHandler(this));
    }

    /** Halts, since an orderly shutdown needs heap and could hang. */
    @Override
    public void uncaughtException(Thread thread, Throwable failure) {
        try {
            LOG.error("The web server lost its thread {}, and can answer nothing. Exiting", thread.getName(), failure);
        } finally {
            Runtime.getRuntime().halt(EXIT_STATUS);
        }
    }
}
