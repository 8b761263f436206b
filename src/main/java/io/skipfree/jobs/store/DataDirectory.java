package io.skipfree.jobs.store;

import io.skipfree.jobs.ProblemException;
import io.skipfree.jobs.ProblemType;
import io.skipfree.jobs.replica.ServiceSettings;
import io.skipfree.model.Words;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;

/**
 * The disk that SQLite and spooled bodies share.
 *
 * <p>SQLite needs log space even to delete, so on a disk with none it could never free any. Two things prevent that.
 * The service itself leaves twice the <em>reserve</em> unused. And in case something else fills the disk, half of that
 * is held as a file, which is removed when the space is needed.
 */
@Component
public final class DataDirectory {
    private static final Logger LOG = LoggerFactory.getLogger(DataDirectory.class);
    private static final long LEAST_RESERVE = 1 << 20;
    private static final long LARGEST_RESERVE = 16 << 20;

    private final Path path;
    private final File reserveFile;
    private final long reserve;
    private final long mostSpooled;
    private long spooled;

    public DataDirectory(ServiceSettings settings) {
        path = settings.directory();
        try {
            Files.createDirectories(path);
            Files.delete(Files.createTempFile(path, "probe-", ""));
        } catch (IOException e) {
            throw new IllegalStateException(
                    "Cannot write to " + path + ". Set skipfree.data-dir to a writable directory.", e);
        }
        reserveFile = path.resolve("skipfree.reserve").toFile();
        reserve =
                Math.max(LEAST_RESERVE, Math.min(LARGEST_RESERVE, path.toFile().getTotalSpace() / 8));
        mostSpooled = settings.limits().spool().toBytes();
    }

    public Path path() {
        return path;
    }

    /** The most to write in one transaction. */
    long partBytes() {
        return reserve / 4;
    }

    /** The length at which a commit must empty SQLite's log. With one more part, the log still fits the reserve. */
    long logBytes() {
        return reserve - partBytes();
    }

    /** Counts the reserve's file as free. A file system that tells nothing of its size is taken to have room. */
    long free() {
        long usable = path.toFile().getUsableSpace();
        return usable == 0 && path.toFile().getTotalSpace() == 0 ? Long.MAX_VALUE / 2 : usable + reserveFile.length();
    }

    /** Whether this much more may be written, given the free pages that it can go into. */
    boolean hasRoom(long bytes, long reusable) {
        long free = free();
        return free + reusable - bytes >= 2 * reserve && canSpareReserve(free);
    }

    private boolean canSpareReserve(long free) {
        return free >= reserve + reserve / 2;
    }

    /** Gives up the reserve's file if the disk is nearly full, and makes it again once it is not. */
    synchronized void keepReserve() {
        try {
            if (!canSpareReserve(free())) {
                if (Files.deleteIfExists(reserveFile.toPath())) {
                    LOG.warn("The disk of {} is full. Its reserve is now in use, so that jobs can be deleted", path);
                }
            } else if (reserveFile.length() < reserve) {
                writeReserve();
            }
        } catch (IOException e) {
            LOG.debug("Cannot keep the disk's reserve for now", e);
        }
    }

    /** Zeros would take no room on a file system that compresses. */
    private void writeReserve() throws IOException {
        SplittableRandom random = new SplittableRandom();
        byte[] noise = new byte[1 << 16];
        try (OutputStream out = Files.newOutputStream(reserveFile.toPath())) {
            for (long written = 0; written < reserve; written += noise.length) {
                random.nextBytes(noise);
                out.write(noise);
            }
        }
    }

    /** The most that all uploads, or all downloads, may have on disk. Downloads leave half for uploads. */
    public long mostSpooled(boolean isDownload) {
        return isDownload ? mostSpooled / 2 : mostSpooled;
    }

    /** Counts bytes about to be spooled, or refuses. */
    public synchronized void takeSpoolRoom(long bytes, boolean isDownload) {
        if (spooled + bytes > mostSpooled(isDownload)) {
            throw new ProblemException(
                    ProblemType.STORAGE_UNAVAILABLE,
                    "Uploads and downloads in progress have used up their " + Words.count((double) (mostSpooled >> 20))
                            + " MB of disk (skipfree.limits.spool). Try again shortly.");
        }
        if (!hasRoom(bytes, 0)) {
            throw full();
        }
        spooled += bytes;
    }

    public synchronized void returnSpoolRoom(long bytes) {
        spooled -= bytes;
    }

    static ProblemException full() {
        return new ProblemException(
                ProblemType.STORAGE_UNAVAILABLE,
                "The service's disk has no room for this. Delete jobs that you no longer need, and try again.");
    }
}
