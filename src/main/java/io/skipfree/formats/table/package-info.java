/** Reads tables, as CSV or workbooks, through one source of rows; and a model from its table. */
@NullMarked
package io.skipfree.formats.table;

import org.jspecify.annotations.NullMarked;
