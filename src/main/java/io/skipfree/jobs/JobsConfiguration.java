package io.skipfree.jobs;

import io.skipfree.engine.Engine;
import java.time.Clock;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** The collaborators that tests replace. */
@Configuration(proxyBeanMethods = false)
class JobsConfiguration {

    @Bean
    Clock clock() {
        return Clock.systemUTC();
    }

    @Bean
    Engine engine() {
        return Engine.STANDARD;
    }
}
