/** Winnow on one member: it answers calls, runs tasks and takes up orphaned runs. */
@NullMarked
package dev.winnow.hazelcast.internal.member;

import org.jspecify.annotations.NullMarked;
