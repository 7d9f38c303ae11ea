/** A study and its files, signed by the submitter and checked by each member. */
@NullMarked
package dev.winnow.hazelcast.internal.signing;

import org.jspecify.annotations.NullMarked;
