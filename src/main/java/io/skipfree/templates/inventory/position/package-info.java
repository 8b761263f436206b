/** A periodic inventory whose state is one number, the stock on hand and on order less what is owed. */
@NullMarked
package io.skipfree.templates.inventory.position;

import org.jspecify.annotations.NullMarked;
