/** What {@code auto} ran in release 0.1.0. It serves only to resume that release's runs. */
@NullMarked
package dev.winnow.internal.procedure.released;

import org.jspecify.annotations.NullMarked;
