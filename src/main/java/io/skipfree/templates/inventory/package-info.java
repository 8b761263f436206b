/** Templates for stock: when to order, and how much. */
@NullMarked
package io.skipfree.templates.inventory;

import org.jspecify.annotations.NullMarked;
