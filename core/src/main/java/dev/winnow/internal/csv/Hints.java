package dev.winnow.internal.csv;

import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the user has said about a table's file.
 *
 * @param decimalMark a point or a comma
 * @param sheet the sheet of a workbook
 * @param columns the names of the columns, if the file need have no header; otherwise empty
 */
public record Hints(
    @Nullable Charset encoding,
    @Nullable Character decimalMark,
    @Nullable String sheet,
    List<String> columns) {
  public static final Hints NONE = new Hints(null, null, null, List.of());
}
