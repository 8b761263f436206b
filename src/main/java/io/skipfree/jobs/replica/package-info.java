/** What every part of one running service shares: its settings, its timers and its traces. */
@NullMarked
package io.skipfree.jobs.replica;

import org.jspecify.annotations.NullMarked;
