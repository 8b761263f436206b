package io.skipfree.jobs.policy;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A policy in a list.
 *
 * @param readers null for a caller who is only one of them
 */
public record PolicySummary(String name, @Nullable List<String> readers, PolicyVersion latest) {}
