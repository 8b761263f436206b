/** Reads the files that come beside a request: logs of arrivals, and records of inspections. */
@NullMarked
package io.skipfree.formats.logs;

import org.jspecify.annotations.NullMarked;
