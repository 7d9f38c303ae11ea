/** Run state in two maps, changed atomically by compare-and-set. */
@NullMarked
package dev.winnow.hazelcast.internal.store;

import org.jspecify.annotations.NullMarked;
