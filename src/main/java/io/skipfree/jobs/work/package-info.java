/** The queue and its workers: from a submission to a stored outcome, and those who wait for it. */
@NullMarked
package io.skipfree.jobs.work;

import org.jspecify.annotations.NullMarked;
