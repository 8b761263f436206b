/** What surrounds every route: the container, access, the path prefix, request ids and problem documents. */
@NullMarked
package io.skipfree.api.server;

import org.jspecify.annotations.NullMarked;
