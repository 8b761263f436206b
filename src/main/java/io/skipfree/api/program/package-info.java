/** Help with writing a program. */
@NullMarked
package io.skipfree.api.program;

import org.jspecify.annotations.NullMarked;
