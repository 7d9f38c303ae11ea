/** What a study asks for: how its systems rank, which is selected, and what is a right answer. */
@NullMarked
package dev.winnow.internal.goal;

import org.jspecify.annotations.NullMarked;
