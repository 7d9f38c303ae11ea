/** Study files in YAML or JSON, and changes to their keys. */
@NullMarked
package dev.winnow.library.internal.study;

import org.jspecify.annotations.NullMarked;
