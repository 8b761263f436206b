/** What the families of templates share: sizes, builders, measures and wording. */
@NullMarked
package io.skipfree.templates.common;

import org.jspecify.annotations.NullMarked;
