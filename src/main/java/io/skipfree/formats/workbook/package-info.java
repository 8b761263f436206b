/**
 * Reads the cells of .xlsx and .xls files, and writes .xlsx. A small file can describe a vast sheet, so whatever is
 * kept is first counted by the request's meter, and the meter's guard is asked as the work goes on.
 */
@BetweenLayers
@NullMarked
package io.skipfree.formats.workbook;

import io.skipfree.model.source.BetweenLayers;
import org.jspecify.annotations.NullMarked;
