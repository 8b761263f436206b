/** Finds a table's header, and the role and unit of each column. */
@NullMarked
package io.skipfree.formats.sales.columns;

import org.jspecify.annotations.NullMarked;
