/** Reading the sheets of .xlsx workbooks. Nothing here is loaded until one is opened. */
@NullMarked
package dev.winnow.library.internal.workbook;

import org.jspecify.annotations.NullMarked;
