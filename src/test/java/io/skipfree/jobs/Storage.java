package io.skipfree.jobs;

import io.skipfree.RunningService;
import io.skipfree.TestPostgres;
import io.skipfree.jobs.store.Database;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Stream;

/** The databases that each storage test runs on. */
enum Storage {
    SQLITE,
    POSTGRESQL;

    /** Starts replicas on one new database. Each takes further settings. */
    Function<List<String>, RunningService> replicas(Path directory) {
        String database = this == SQLITE
                ? "--skipfree.data-dir=" + directory.resolve("data #%41&" + UUID.randomUUID())
                : "--spring.datasource.url=" + TestPostgres.newDatabase();
        return settings -> RunningService.start(
                Stream.concat(Stream.of(database), settings.stream()).toArray(String[]::new));
    }

    static int rows(RunningService service, String from) {
        return service.bean(Database.class)
                .read(jdbc -> jdbc.queryForObject("select count(*) from " + from, Integer.class));
    }
}
