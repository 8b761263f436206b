/** The routes of published policies. */
@NullMarked
package io.skipfree.api.policy;

import org.jspecify.annotations.NullMarked;
