/** What the models of stock share: an item's terms, its costs, and rules for ordering it. */
@NullMarked
package io.skipfree.templates.inventory.item;

import org.jspecify.annotations.NullMarked;
