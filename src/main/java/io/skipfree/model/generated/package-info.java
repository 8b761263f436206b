/** Building a model that code generates, where a broken rule is a bug and not the user's fault. */
@NullMarked
package io.skipfree.model.generated;

import org.jspecify.annotations.NullMarked;
