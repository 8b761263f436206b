/**
 * The optimum over a range of one number, and what keeping today's policy would lose there
 * ({@link io.skipfree.analysis.whatif.WhatIf}).
 */
@NullMarked
package io.skipfree.analysis.whatif;

import org.jspecify.annotations.NullMarked;
