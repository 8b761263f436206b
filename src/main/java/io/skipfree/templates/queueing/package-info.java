/** Templates for queues: how fast to serve, what to charge, and how many servers to run. */
@NullMarked
package io.skipfree.templates.queueing;

import org.jspecify.annotations.NullMarked;
