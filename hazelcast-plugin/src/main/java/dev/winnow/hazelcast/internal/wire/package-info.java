/** The messages between members. Their formats hold across releases. */
@NullMarked
package dev.winnow.hazelcast.internal.wire;

import org.jspecify.annotations.NullMarked;
