/** Templates for machines and parts: when to repair or replace. */
@NullMarked
package io.skipfree.templates.maintenance;

import org.jspecify.annotations.NullMarked;
