/** Reads JSON requests as a stream. */
@NullMarked
package io.skipfree.formats.json;

import org.jspecify.annotations.NullMarked;
