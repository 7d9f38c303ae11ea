package dev.winnow.library.internal.data;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The columns of a long file that tell systems and replications apart.
 *
 * @param columns those that name a system together
 * @param unseen those that are constant in the first rows of a longer file, and may vary later
 * @param given whether the user named the columns
 */
record Factors(
    List<Column> columns, List<Column> unseen, @Nullable Column replication, boolean given) {}
