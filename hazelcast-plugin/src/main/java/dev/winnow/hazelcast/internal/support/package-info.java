/** What every part of the plugin uses: its exception, retries, threads and members. */
@NullMarked
package dev.winnow.hazelcast.internal.support;

import org.jspecify.annotations.NullMarked;
