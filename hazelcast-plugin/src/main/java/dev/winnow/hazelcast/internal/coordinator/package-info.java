/** One member's term as a run's coordinator: its workers and its commits. */
@NullMarked
package dev.winnow.hazelcast.internal.coordinator;

import org.jspecify.annotations.NullMarked;
