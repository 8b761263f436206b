package io.skipfree.api.server;

import static org.assertj.core.api.Assertions.assertThat;

import io.skipfree.RunningService;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class WatchdogTest {

    @Test
    void tomcatsAcceptorAndPollerAreWatched() {
        RunningService.shared();

        assertThat(Thread.getAllStackTraces().keySet())
                .filteredOn(thread -> thread.getUncaughtExceptionHandler() instanceof Watchdog)
                .anyMatch(thread -> thread.getName().endsWith("-Acceptor"))
                .anyMatch(thread -> thread.getName().endsWith("-Poller"));
    }

    @Test
    void theDeathOfAWatchedThreadEndsTheProcess() throws IOException, InterruptedException {
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        Dying.class.getName())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();

        assertThat(process.waitFor(2, TimeUnit.MINUTES)).isTrue();
        assertThat(process.exitValue()).isEqualTo(Watchdog.EXIT_STATUS);
    }

    /** Would go on for a minute without its thread. */
    public static final class Dying {
        public static void main(String[] args) throws InterruptedException {
            Thread acceptor = new Thread(() -> {
                throw new OutOfMemoryError("Java heap space");
            });
            acceptor.setUncaughtExceptionHandler(new Watchdog());
            acceptor.start();
            Thread.sleep(60_000);
        }
    }
}
