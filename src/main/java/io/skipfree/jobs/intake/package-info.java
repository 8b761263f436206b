/** Reading requests into models, within a budget of memory. */
@NullMarked
package io.skipfree.jobs.intake;

import org.jspecify.annotations.NullMarked;
