/** What many procedures share: options, the first stage and guarantees. */
@NullMarked
package dev.winnow.internal.procedure.common;

import org.jspecify.annotations.NullMarked;
