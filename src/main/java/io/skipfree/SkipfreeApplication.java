package io.skipfree;

import io.skipfree.engine.WarmUp;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.context.properties.ConfigurationPropertiesScan;
import org.springframework.boot.security.autoconfigure.UserDetailsServiceAutoConfiguration;
import org.springframework.boot.webmvc.autoconfigure.error.ErrorMvcAutoConfiguration;

/** Starts the service. It has no users of its own, and its errors are problem documents, not error pages. */
@SpringBootApplication(
        proxyBeanMethods = false,
        exclude = {UserDetailsServiceAutoConfiguration.class, ErrorMvcAutoConfiguration.class})
@ConfigurationPropertiesScan
public final class SkipfreeApplication {
    private static final long LEAST_HEAP_TO_WARM_UP = 256 << 20;

    private SkipfreeApplication() {}

    public static void main(String[] arguments) {
        warmUp();
        SpringApplication.run(SkipfreeApplication.class, arguments);
    }

    /** Has the engine compiled while the service starts. It takes heap that no lease covers, so a small heap goes without. */
    private static void warmUp() {
        if (Runtime.getRuntime().maxMemory() >= LEAST_HEAP_TO_WARM_UP) {
            Thread thread = new Thread(WarmUp::run, "warm-up");
            thread.setDaemon(true);
            thread.start();
        }
    }
}
