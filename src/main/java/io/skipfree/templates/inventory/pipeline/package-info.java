/** A periodic inventory with lost sales and a lead time, whose state lists every order on its way. */
@NullMarked
package io.skipfree.templates.inventory.pipeline;

import org.jspecify.annotations.NullMarked;
