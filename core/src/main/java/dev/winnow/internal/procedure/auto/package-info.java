/**
 * What {@code auto} runs when it is asked for a guarantee. Every rule here rests on confidence
 * bounds that hold at all sample sizes of a ladder at once, so that whom it samples, and when, can
 * change only the cost. docs/theory.md has the proofs.
 */
@NullMarked
package dev.winnow.internal.procedure.auto;

import org.jspecify.annotations.NullMarked;
