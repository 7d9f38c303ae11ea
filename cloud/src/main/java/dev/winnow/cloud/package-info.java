/** Plans a fleet of rented nodes, and rents it for the runs of a Hazelcast member. */
@NullMarked
package dev.winnow.cloud;

import org.jspecify.annotations.NullMarked;
