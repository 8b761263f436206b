/** Cuts a chain into strongly connected parts, and solves each by elimination with no subtraction, or by iteration. */
@NullMarked
package io.skipfree.engine.linear;

import org.jspecify.annotations.NullMarked;
