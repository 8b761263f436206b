/**
 * Any valid finite model in flat primitive arrays, the two ways to build one, and the faults that refuse one.
 *
 * <p>A <em>state</em> is an index in the order that the user listed. A <em>node</em> is an index in the order of
 * storage, and appears only in {@link io.skipfree.model.Listing}, {@link io.skipfree.model.Layout} and their builders. A
 * policy is an {@code int[]} by state that holds the position of an action among that state's own.
 */
@NullMarked
package io.skipfree.model;

import org.jspecify.annotations.NullMarked;
