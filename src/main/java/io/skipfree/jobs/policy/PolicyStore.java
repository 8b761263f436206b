package io.skipfree.jobs.policy;

import io.skipfree.jobs.ProblemException;
import io.skipfree.jobs.ProblemType;
import io.skipfree.jobs.store.Database;
import io.skipfree.jobs.store.StoredJson;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** The tables of policies, their readers and their versions. A version with no name is not visible to any caller. */
@Component
final class PolicyStore {
    private static final String MAY_READ =
            "(p.owner = ? or exists (select 1 from policy_readers r where r.name = p.name and r.subject = ?))";

    /** An idempotency key, with what was asked under it. */
    record Key(String value, String fingerprint) {}

    record Stored(PolicyVersion summary, PolicyDefinition definition, int bytes) {}

    /** What one owner keeps, with the versions that are still being stored. */
    record Use(int versions, long bytes) {}

    private final Database database;

    PolicyStore(Database database) {
        this.database = database;
    }

    /** Does the work in a transaction during which no other replica changes any policy. */
    <T> T exclusively(Supplier<T> work) {
        return database.write(jdbc -> {
            if (database.isShared()) {
                jdbc.queryForList("select pg_advisory_xact_lock(hashtext('policies'), 0)");
            }
            return work.get();
        });
    }

    Optional<String> owner(String name) {
        return texts("select owner from policies where name = ?", name).stream().findFirst();
    }

    List<String> readers(String name) {
        return texts("select subject from policy_readers where name = ? order by subject", name);
    }

    /** The id of a version that the caller may read. */
    Optional<String> idOf(String caller, String name, @Nullable Integer version) {
        return texts(
                        "select v.id from policies p join policy_versions v on v.name = p.name where p.name = ? and "
                                + MAY_READ + " and v.version between ? and ? order by v.version desc limit 1",
                        name,
                        caller,
                        caller,
                        Objects.requireNonNullElse(version, 0),
                        Objects.requireNonNullElse(version, Integer.MAX_VALUE))
                .stream()
                .findFirst();
    }

    private List<String> texts(String query, Object... arguments) {
        return database.read(jdbc -> jdbc.query(query, (row, index) -> row.getString(1), arguments));
    }

    Optional<Stored> find(String id) {
        return database
                .read(jdbc -> jdbc.query(
                        "select format, summary, definition from policy_versions where id = ? and name is not null",
                        (row, index) -> {
                            byte[] definition = row.getBytes(3);
                            return new Stored(
                                    summary(row.getInt(1), row.getBytes(2)),
                                    StoredJson.read(definition, PolicyDefinition.class),
                                    definition.length + row.getBytes(2).length);
                        },
                        id))
                .stream()
                .findFirst();
    }

    private static PolicyVersion summary(int format, byte[] json) {
        StoredJson.checkFormat(format);
        return StoredJson.read(json, PolicyVersion.class);
    }

    /** The version that the owner published with this key, which must have come with the same request. */
    Optional<PolicyVersion> findByKey(String owner, Key key) {
        return database
                .read(jdbc -> jdbc.query(
                        "select format, summary, fingerprint from policy_versions"
                                + " where owner = ? and idempotency_key = ? and name is not null",
                        (row, index) -> {
                            if (!key.fingerprint().equals(row.getString(3))) {
                                throw new ProblemException(
                                        ProblemType.IDEMPOTENCY_KEY_REUSED,
                                        "This Idempotency-Key published something else. Use a new key for each version.");
                            }
                            return summary(row.getInt(1), row.getBytes(2));
                        },
                        owner,
                        key.value()))
                .stream()
                .findFirst();
    }

    PolicyPage<PolicySummary> list(String caller, long cursor, int limit) {
        record Row(long seq, boolean isOwn, PolicyVersion latest) {}
        List<Row> rows = database.read(jdbc -> jdbc.query(
                "select p.seq, p.owner, v.format, v.summary from policies p join policy_versions v on v.name = p.name"
                        + " and v.version = (select max(w.version) from policy_versions w where w.name = p.name)"
                        + " where " + MAY_READ + " and p.seq < ? order by p.seq desc limit ?",
                (row, index) -> new Row(
                        row.getLong(1), row.getString(2).equals(caller), summary(row.getInt(3), row.getBytes(4))),
                caller,
                caller,
                cursor,
                limit + 1));
        return PolicyPage.of(
                rows.stream()
                        .map(row -> Map.entry(
                                row.seq,
                                new PolicySummary(
                                        row.latest.name(), row.isOwn ? readers(row.latest.name()) : null, row.latest)))
                        .toList(),
                limit);
    }

    PolicyPage<PolicyVersion> versions(String name, long cursor, int limit) {
        return PolicyPage.of(
                database.read(jdbc -> jdbc.query(
                        "select version, format, summary from policy_versions where name = ? and version < ?"
                                + " order by version desc limit ?",
                        (row, index) -> Map.entry(row.getLong(1), summary(row.getInt(2), row.getBytes(3))),
                        name,
                        cursor,
                        limit + 1)),
                limit);
    }

    /** It leaves out the versions that are being removed. */
    Use use(String owner) {
        return Objects.requireNonNull(database.read(jdbc -> jdbc.queryForObject(
                "select count(*), coalesce(sum(bytes), 0) from policy_versions where owner = ? and touched_at > 0",
                (row, index) -> new Use(row.getInt(1), row.getLong(2)),
                owner)));
    }

    /** Stores a version that has no name yet, and no blocks. */
    void begin(String id, String owner, byte[] definition, Instant now) {
        update(
                "insert into policy_versions (id, owner, format, bytes, touched_at, definition) values (?, ?, ?, ?, ?, ?)",
                id,
                owner,
                StoredJson.FORMAT,
                definition.length,
                now.toEpochMilli(),
                definition);
    }

    /** Returns false if the version has been swept away. */
    boolean add(String id, List<PolicyBlock> blocks, long bytes, Instant now) {
        boolean isThere = 1
                == update(
                        "update policy_versions set bytes = bytes + ?, touched_at = ? where id = ? and touched_at > 0",
                        bytes,
                        now.toEpochMilli(),
                        id);
        if (isThere) {
            database.write(jdbc -> jdbc.batchUpdate(
                    "insert into policy_blocks (version_id, kind, number, data) values (?, ?, ?, ?)",
                    blocks.stream()
                            .map(block -> new Object[] {id, block.kind().name(), block.number(), block.data()})
                            .toList()));
        }
        return isThere;
    }

    /** Takes the name's next number, and the name too if it is free. */
    int nextVersion(String name, String owner) {
        update("insert into policies (name, owner, last_version) values (?, ?, 0) on conflict do nothing", name, owner);
        update("update policies set last_version = last_version + 1 where name = ?", name);
        return Objects.requireNonNull(database.write(
                jdbc -> jdbc.queryForObject("select last_version from policies where name = ?", Integer.class, name)));
    }

    void reveal(String id, PolicyVersion summary, @Nullable Key key) {
        update(
                "update policy_versions set name = ?, version = ?, summary = ?, idempotency_key = ?, fingerprint = ? where id = ?",
                summary.name(),
                summary.version(),
                StoredJson.bytes(summary),
                key == null ? null : key.value(),
                key == null ? null : key.fingerprint(),
                id);
    }

    void setReaders(String name, List<String> readers) {
        update("delete from policy_readers where name = ?", name);
        readers.forEach(subject -> update(
                "insert into policy_readers (name, subject) values (?, ?) on conflict do nothing", name, subject));
    }

    /** Takes the name from one version or all, and frees it if none is left. Returns whether there was any such. */
    boolean withdraw(String name, @Nullable Integer version) {
        int count = update(
                "update policy_versions set name = null, touched_at = 0 where name = ? and version between ? and ?",
                name,
                Objects.requireNonNullElse(version, 0),
                Objects.requireNonNullElse(version, Integer.MAX_VALUE));
        String unused = " where name = ? and not exists (select 1 from policy_versions v where v.name = ?)";
        update("delete from policy_readers" + unused, name, name);
        update("delete from policies" + unused, name, name);
        return count > 0;
    }

    /** Gives up a version that never got its name. It is safe after a commit whose reply was lost. */
    void abandon(String id) {
        update("update policy_versions set touched_at = 0 where id = ? and name is null", id);
    }

    /** Removes, in short transactions, what was withdrawn or abandoned, and what has not grown since this time. */
    void sweep(Instant silentSince) {
        List<String> ids = texts(
                "select id from policy_versions where name is null and touched_at < ?", silentSince.toEpochMilli());
        for (String id : ids) {
            int claimed = update(
                    "update policy_versions set touched_at = 0 where id = ? and name is null and touched_at < ?",
                    id,
                    silentSince.toEpochMilli());
            for (int removed = claimed; removed > 0; ) {
                removed = update(
                        "delete from policy_blocks where version_id = ? and (kind, number) in"
                                + " (select kind, number from policy_blocks where version_id = ? limit 256)",
                        id,
                        id);
            }
            update("delete from policy_versions where id = ? and touched_at = 0", id);
        }
        if (!ids.isEmpty()) {
            database.reclaimSpace();
        }
    }

    Optional<byte[]> block(String id, PolicyBlock.Kind kind, int number) {
        return database
                .read(jdbc -> jdbc.query(
                        "select data from policy_blocks where version_id = ? and kind = ? and number = ?",
                        (row, index) -> row.getBytes(1),
                        id,
                        kind.name(),
                        number))
                .stream()
                .findFirst();
    }

    private int update(String statement, @Nullable Object... arguments) {
        return database.write(jdbc -> jdbc.update(statement, arguments));
    }
}
