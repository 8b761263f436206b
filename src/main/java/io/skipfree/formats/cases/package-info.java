/** Reads the cases of a batch: merge patches in JSON, or a table of parameters or of sales. */
@NullMarked
package io.skipfree.formats.cases;

import org.jspecify.annotations.NullMarked;
