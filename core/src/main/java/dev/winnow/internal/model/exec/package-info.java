/** Users' programs that run once for each replication, and print or write their result. */
@NullMarked
package dev.winnow.internal.model.exec;

import org.jspecify.annotations.NullMarked;
