/** Hazelcast's configuration for Winnow's own members and clients, and a member's settings. */
@NullMarked
package dev.winnow.hazelcast.internal.config;

import org.jspecify.annotations.NullMarked;
