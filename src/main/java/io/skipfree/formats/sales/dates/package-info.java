/** Reads the dates of a sales file, and lays them on a timeline. */
@NullMarked
package io.skipfree.formats.sales.dates;

import org.jspecify.annotations.NullMarked;
