/** The small studies that {@code winnow init} writes. */
@NullMarked
package dev.winnow.cli.internal.init;

import org.jspecify.annotations.NullMarked;
