/** The law of demand, as it is given and as it is counted. */
@NullMarked
package io.skipfree.templates.inventory.demand;

import org.jspecify.annotations.NullMarked;
