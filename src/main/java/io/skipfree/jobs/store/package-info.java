/** The database: its connections, its tables and the stored formats. */
@NullMarked
package io.skipfree.jobs.store;

import org.jspecify.annotations.NullMarked;
