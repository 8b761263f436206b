/** Declares a template's parameters once, for both their checks and their JSON Schema. */
@NullMarked
package io.skipfree.templates.schema;

import org.jspecify.annotations.NullMarked;
