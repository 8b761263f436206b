package io.skipfree.jobs.store;

import io.skipfree.jobs.BulkInputStream;
import io.skipfree.jobs.ProblemException;
import io.skipfree.jobs.Spool;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.springframework.stereotype.Component;

/** The {@code job_blocks} table: everything of a job that is large, in numbered blocks of each kind. */
@Component
public final class BlockStore {
    private static final int REQUEST_CHUNK = 1 << 18;
    /** About what a block takes beside its data. */
    private static final int ROW_BYTES = 128;

    private static final int BLOCKS_PER_DELETE = 256;

    /** What a block holds. The name is stored. */
    public enum Kind {
        REQUEST,
        CONVERGENCE,
        STATES,
        NAME_INDEX,
        /** Only in format 1. */
        TEMPLATE,
        NAMING,
        SKETCH,
        ROW_EXTRAS,
        ADVICE,
        PLAIN,
        ACTION_VALUES,
        /** Advice that has no action for each state. */
        RULE,
        /** The policy of the earlier job that the request names as its baseline. */
        BASELINE
    }

    /** One row of the table. */
    public record Block(Kind kind, int number, byte[] data) {
        public static Block json(Kind kind, Object value) {
            return new Block(kind, 0, StoredJson.bytes(value));
        }
    }

    private final Database database;

    BlockStore(Database database) {
        this.database = database;
    }

    /** Writes or replaces the blocks, in one transaction or the caller's. */
    public void put(String id, List<Block> blocks) {
        database.write(jdbc -> jdbc.batchUpdate(
                "insert into job_blocks (job_id, kind, number, format, data) values (?, ?, ?, ?, ?)"
                        + " on conflict (job_id, kind, number) do update set format = excluded.format, data = excluded.data",
                blocks.stream()
                        .map(block ->
                                new Object[] {id, block.kind().name(), block.number(), StoredJson.FORMAT, block.data()})
                        .toList()));
    }

    /**
     * Writes any amount in short transactions, holding one part in memory. The last part, which is the whole of anything
     * small, is returned for the caller to commit with the change that makes the blocks visible.
     *
     * @param stillWanted begins each transaction, and locks the job's row
     * @return empty if the blocks were no longer wanted
     */
    public Optional<List<Block>> putAllButLastPart(String id, Iterator<Block> blocks, BooleanSupplier stillWanted) {
        while (true) {
            List<Block> part = new ArrayList<>();
            long bytes = 0;
            while (blocks.hasNext() && bytes < database.partBytes()) {
                Block block = blocks.next();
                part.add(block);
                bytes += block.data().length + ROW_BYTES;
            }
            database.checkRoom(bytes);
            if (!blocks.hasNext()) {
                return Optional.of(part);
            }
            boolean written = database.write(jdbc -> {
                boolean wanted = stillWanted.getAsBoolean();
                if (wanted) {
                    put(id, part);
                }
                return wanted;
            });
            if (!written) {
                return Optional.empty();
            }
        }
    }

    public static Stream<Block> ofRequest(Spool body) {
        InputStream in = body.open();
        return IntStream.range(0, (int) ((body.size() + REQUEST_CHUNK - 1) / REQUEST_CHUNK))
                .mapToObj(number -> {
                    try {
                        byte[] chunk =
                                new byte[(int) Math.min(REQUEST_CHUNK, body.size() - (long) number * REQUEST_CHUNK)];
                        in.readNBytes(chunk, 0, chunk.length);
                        return new Block(Kind.REQUEST, number, chunk);
                    } catch (IOException e) {
                        throw Spool.failure(e);
                    }
                });
    }

    /** Removes all that earlier attempts stored. */
    void clearAttempts(String id) {
        database.write(jdbc ->
                jdbc.update("delete from job_blocks where job_id = ? and kind not in ('REQUEST', 'BASELINE')", id));
    }

    /** Removes the parts of a result that was never finished. */
    void clearResult(String id) {
        database.write(jdbc -> jdbc.update(
                "delete from job_blocks where job_id = ? and kind not in ('REQUEST', 'BASELINE', 'CONVERGENCE')", id));
    }

    /** Removes as many blocks as one short transaction should. Returns whether that was all of them. */
    boolean clearSome(String id) {
        return database.write(jdbc -> BLOCKS_PER_DELETE
                > jdbc.update(
                        "delete from job_blocks where job_id = ? and (kind, number) in"
                                + " (select kind, number from job_blocks where job_id = ? limit ?)",
                        id,
                        id,
                        BLOCKS_PER_DELETE));
    }

    boolean has(String id, Kind kind) {
        return database.read(jdbc -> !jdbc.queryForList(
                        "select 1 from job_blocks where job_id = ? and kind = ? limit 1", id, kind.name())
                .isEmpty());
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
