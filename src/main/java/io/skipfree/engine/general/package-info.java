/** Solves any finite model: cuts it into components, and iterates on policies or works back through stages. A state here is a node of the model's listing, and amounts are costs. */
@NullMarked
package io.skipfree.engine.general;

import org.jspecify.annotations.NullMarked;
