/**
 * Solves a model and certifies the answer ({@link io.skipfree.engine.Engine}), and evaluates a given policy. The
 * method is described in {@code docs/algorithm.md}.
 *
 * <p>Public types speak in the user's terms: states in the listed order, and rewards as rewards. Everything else
 * minimises cost over nodes.
 */
@NullMarked
package io.skipfree.engine;

import org.jspecify.annotations.NullMarked;
