/** Collins's method for skip-free models, which eliminates states from the leaves of the tree to its root. */
@NullMarked
package io.skipfree.engine.tree;

import org.jspecify.annotations.NullMarked;
