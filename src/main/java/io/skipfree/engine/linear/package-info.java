/** Solves the linear equations of one strongly connected chain: by elimination with no subtraction, or by iteration. */
@NullMarked
package io.skipfree.engine.linear;

import org.jspecify.annotations.NullMarked;
