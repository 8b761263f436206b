/** Reads tables, as CSV or workbooks, through one source of rows; and a model from its table. */
@BetweenLayers
@NullMarked
package io.skipfree.formats.table;

import io.skipfree.model.source.BetweenLayers;
import org.jspecify.annotations.NullMarked;
