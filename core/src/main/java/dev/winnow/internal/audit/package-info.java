/** Whose outputs count: what nodes gave for the same replications, and what follows from it. */
@NullMarked
package dev.winnow.internal.audit;

import org.jspecify.annotations.NullMarked;
