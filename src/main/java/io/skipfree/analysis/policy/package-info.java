/** What any policy does, whether plain, mixed or staged: its time on each action, its measures, and its description. */
@NullMarked
package io.skipfree.analysis.policy;

import org.jspecify.annotations.NullMarked;
