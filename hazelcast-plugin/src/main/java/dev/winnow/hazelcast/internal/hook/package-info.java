/** How metrics and fleets follow a run on the member that coordinates it. */
@NullMarked
package dev.winnow.hazelcast.internal.hook;

import org.jspecify.annotations.NullMarked;
