/** Members that Winnow starts itself. */
@NullMarked
package dev.winnow.hazelcast.internal.server;

import org.jspecify.annotations.NullMarked;
