/** What the routes share: query strings, uploads, downloads, waiting and idempotency keys. */
@NullMarked
package io.skipfree.api.http;

import org.jspecify.annotations.NullMarked;
