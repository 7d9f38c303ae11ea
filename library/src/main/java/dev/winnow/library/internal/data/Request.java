package dev.winnow.library.internal.data;

import java.util.List;

/**
 * What a screening needs from a data file.
 *
 * @param outputs their names; none leaves it to the file, which must then have just one
 * @param required how many of them, from the first, must have a value in every replication
 * @param paired whether the first output's values are needed one by one, lined up by replication
 */
public record Request(List<String> outputs, int required, boolean paired) {}
