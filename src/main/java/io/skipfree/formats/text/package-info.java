/** What every reader shares: encodings, names, hints, and the count of what is kept against the limits. */
@NullMarked
package io.skipfree.formats.text;

import org.jspecify.annotations.NullMarked;
