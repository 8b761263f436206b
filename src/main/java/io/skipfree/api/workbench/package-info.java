/**
 * Serves the workbench at {@code /app/}: a page that asks questions through the public API alone. Its modules and
 * styles are the resources under {@code workbench/}. The routes under {@code /v1/read} read what its users type.
 */
@NullMarked
package io.skipfree.api.workbench;

import org.jspecify.annotations.NullMarked;
