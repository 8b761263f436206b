/** Reduces an answer of any size to what its report draws. */
@NullMarked
package io.skipfree.api.report.sketch;

import org.jspecify.annotations.NullMarked;
