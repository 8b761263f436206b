package io.skipfree.jobs;

import io.skipfree.jobs.store.StoredJson;
import java.io.IOException;
import java.io.InputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A request's bytes, and what is needed to read them. Its maker closes the body.
 *
 * @param query the parameters that go with a CSV body
 */
public record Upload(Spool body, @Nullable String contentType, Map<String, String> query) implements AutoCloseable {

    /** Tells a retry from another request. The content type is left out: the same bytes mean the same model. */
    public String fingerprint() {
        try (InputStream in = body.open()) {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            digest.update(StoredJson.bytes(new TreeMap<>(query)));
            byte[] buffer = new byte[1 << 14];
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                digest.update(buffer, 0, count);
            }
            return HexFormat.of().formatHex(digest.digest());
        } catch (IOException e) {
            throw Spool.failure(e);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every JVM has SHA-256", e);
        }
    }

    @Override
    public void close() {
        body.close();
    }
}
