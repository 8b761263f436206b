package io.skipfree.jobs.store;

import io.skipfree.model.StateNames;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds a stored name's state by reading one bucket. There are as many buckets as {@link StateBlock}s. In format 1 a
 * bucket is pairs of big-endian ints, a name's hash and its state, and a hash belongs in bucket {@code hash mod
 * buckets}. The job's id seeds the hash, so no set of names crowds one bucket in every job.
 */
public final class NameIndex {
    private final long[] entries;
    private final int[] firstOfBucket;

    /** Sorts the names into buckets by counting, in linear time. */
    NameIndex(String jobId, StateNames names, int states, int buckets) {
        int[] hashes = new int[states];
        firstOfBucket = new int[buckets + 1];
        for (int state = 0; state < states; state++) {
            hashes[state] = hash(jobId, names.name(state));
            firstOfBucket[bucketOf(hashes[state], buckets) + 1]++;
        }
        for (int bucket = 0; bucket < buckets; bucket++) {
            firstOfBucket[bucket + 1] += firstOfBucket[bucket];
        }
        int[] next = firstOfBucket.clone();
        entries = new long[states];
        for (int state = 0; state < states; state++) {
            entries[next[bucketOf(hashes[state], buckets)]++] = ((long) hashes[state] << 32) | state;
        }
    }

    public byte[] encode(int bucket) {
        int count = firstOfBucket[bucket + 1] - firstOfBucket[bucket];
        ByteBuffer out = ByteBuffer.allocate(8 * count);
        out.asLongBuffer().put(entries, firstOfBucket[bucket], count);
        return out.array();
    }

    /** The states whose names have this hash. The caller compares the names. */
    public static List<Integer> candidates(byte[] bucket, int hash) {
        List<Integer> states = new ArrayList<>();
        for (ByteBuffer in = ByteBuffer.wrap(bucket); in.hasRemaining(); ) {
            long entry = in.getLong();
            if ((int) (entry >> 32) == hash) {
                states.add((int) entry);
            }
        }
        return states;
    }

    public static int bucketOf(int hash, int buckets) {
        return Math.floorMod(hash, buckets);
    }

    /** Part of the stored format. */
    public static int hash(String jobId, String name) {
        long hash = jobId.hashCode();
        for (int at = 0; at < name.length(); at++) {
            hash = (hash ^ name.charAt(at)) * 0x9e3779b97f4a7c15L;
            hash ^= hash >>> 32;
        }
        return (int) hash;
    }
}
