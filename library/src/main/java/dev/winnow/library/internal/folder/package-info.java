/** The run folder: its files, checkpoints and lock, and what must hold for a resume. */
@NullMarked
package dev.winnow.library.internal.folder;

import org.jspecify.annotations.NullMarked;
