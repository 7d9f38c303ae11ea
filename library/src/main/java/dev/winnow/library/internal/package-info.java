/** What the library does not promise to keep. */
@NullMarked
package dev.winnow.library.internal;

import org.jspecify.annotations.NullMarked;
