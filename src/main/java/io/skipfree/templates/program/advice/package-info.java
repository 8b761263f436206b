/** Follows formulas for a program's decisions, and finds short ones that lose little. */
@NullMarked
package io.skipfree.templates.program.advice;

import org.jspecify.annotations.NullMarked;
