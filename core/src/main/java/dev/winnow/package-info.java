/** Where a Java program starts: build a study, run it on threads, or evaluate it. */
@NullMarked
package dev.winnow;

import org.jspecify.annotations.NullMarked;
