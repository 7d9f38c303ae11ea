/** The JSON Schema of study files. */
@NullMarked
package dev.winnow.cli.internal.schema;

import org.jspecify.annotations.NullMarked;
