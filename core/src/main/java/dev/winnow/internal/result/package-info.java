/** Turning a run's state into the result that users read. */
@NullMarked
package dev.winnow.internal.result;

import org.jspecify.annotations.NullMarked;
