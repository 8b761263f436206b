/** Follows jobs one by one through servers, first come, first served, with any law of service and any arrivals. */
@NullMarked
package io.skipfree.templates.queueing.station;

import org.jspecify.annotations.NullMarked;
