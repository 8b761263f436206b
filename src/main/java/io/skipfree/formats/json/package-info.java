/** Reads JSON requests as a stream, and the settings and policies that come with a model in any form. */
@NullMarked
package io.skipfree.formats.json;

import org.jspecify.annotations.NullMarked;
