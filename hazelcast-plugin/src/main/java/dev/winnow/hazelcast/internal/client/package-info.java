/** Submits runs and follows them, through a member or a client. */
@NullMarked
package dev.winnow.hazelcast.internal.client;

import org.jspecify.annotations.NullMarked;
