/** What {@code winnow check} measures and says. */
@NullMarked
package dev.winnow.cli.internal.check;

import org.jspecify.annotations.NullMarked;
