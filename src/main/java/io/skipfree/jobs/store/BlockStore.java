package io.skipfree.jobs.store;

import io.skipfree.jobs.BulkInputStream;
import io.skipfree.jobs.ProblemException;
import io.skipfree.jobs.Spool;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.springframework.stereotype.Component;

/** The {@code job_blocks} table: everything of a job that is large, in numbered blocks of each kind. */
@Component
public final class BlockStore {
    private static final int REQUEST_CHUNK = 1 << 18;
    private static final int BATCH_BYTES = 1 << 20;

    /** What a block holds. The name is stored. */
    public enum Kind {
        REQUEST,
        CONVERGENCE,
        STATES,
        NAME_INDEX,
        TEMPLATE,
        SKETCH
    }

    private final Database database;

    BlockStore(Database database) {
        this.database = database;
    }

    /** Writes or replaces blocks {@code from} up to {@code to}, asking for each in turn and holding few at a time. */
    void put(String id, Kind kind, int from, int to, IntFunction<byte[]> block) {
        database.write(jdbc -> {
            List<Object[]> batch = new ArrayList<>();
            long bytes = 0;
            for (int number = from; number < to; number++) {
                byte[] data = block.apply(number);
                batch.add(new Object[] {id, kind.name(), number, StoredJson.FORMAT, data});
                bytes += data.length;
                if (bytes >= BATCH_BYTES || number == to - 1) {
                    jdbc.batchUpdate(
                            "insert into job_blocks (job_id, kind, number, format, data) values (?, ?, ?, ?, ?)"
                                    + " on conflict (job_id, kind, number) do update set format = excluded.format, data = excluded.data",
                            batch);
                    batch.clear();
                    bytes = 0;
                }
            }
            return to - from;
        });
    }

    void putJson(String id, Kind kind, Object value) {
        put(id, kind, 0, 1, number -> StoredJson.bytes(value));
    }

    public void putRequest(String id, Spool body) {
        InputStream in = body.open();
        put(id, Kind.REQUEST, 0, (int) ((body.size() + REQUEST_CHUNK - 1) / REQUEST_CHUNK), number -> {
            try {
                byte[] chunk = new byte[(int) Math.min(REQUEST_CHUNK, body.size() - (long) number * REQUEST_CHUNK)];
                in.readNBytes(chunk, 0, chunk.length);
                return chunk;
            } catch (IOException e) {
                throw Spool.failure(e);
            }
        });
    }

    void clear(String id, Kind kind) {
        database.write(jdbc -> jdbc.update("delete from job_blocks where job_id = ? and kind = ?", id, kind.name()));
    }

    /** Those of blocks {@code from} up to {@code to} that exist, in order. */
    public List<byte[]> find(String id, Kind kind, int from, int to) {
        return database.read(jdbc -> jdbc.query(
                "select format, data from job_blocks where job_id = ? and kind = ? and number >= ? and number < ? order by number",
                (row, index) -> {
                    StoredJson.checkFormat(row.getInt(1));
                    return row.getBytes(2);
                },
                id,
                kind.name(),
                from,
                to));
    }

    /** Blocks that the job is known to have had. If any is missing, the job has just been deleted. */
    public List<byte[]> get(String id, Kind kind, int from, int to) {
        List<byte[]> found = find(id, kind, from, to);
        if (found.size() < to - from) {
            throw ProblemException.noSuchJob(id);
        }
        return found;
    }

    public byte[] get(String id, Kind kind, int number) {
        return get(id, kind, number, number + 1).get(0);
    }

    /** The stored request. It holds no connection between chunks, and runs {@code check} before each. */
    public InputStream openRequest(String id, long size, Runnable check) {
        return new BulkInputStream() {
            private ByteBuffer chunk = ByteBuffer.allocate(0);
            private long left = size;
            private int next;

            @Override
            protected int readSome(byte[] into, int offset, int length) {
                if (left == 0) {
                    return -1;
                }
                if (!chunk.hasRemaining()) {
                    check.run();
                    chunk = ByteBuffer.wrap(get(id, Kind.REQUEST, next++));
                }
                int count = Math.min(length, chunk.remaining());
                chunk.get(into, offset, count);
                left -= count;
                return count;
            }
        };
    }
}
