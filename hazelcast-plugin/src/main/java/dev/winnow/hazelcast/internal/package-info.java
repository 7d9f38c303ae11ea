/** The class by which Hazelcast finds the plugin. Hosts may name it, so it stays here. */
@NullMarked
package dev.winnow.hazelcast.internal;

import org.jspecify.annotations.NullMarked;
