package io.skipfree.jobs;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How a job's request was sent.
 *
 * @param size of the body without gzip, in bytes
 */
public record StoredRequest(@Nullable String contentType, Map<String, String> query, long size) {}
