package dev.winnow.library.internal.workbook;

import dev.winnow.internal.csv.InputException;
import dev.winnow.internal.csv.Workbooks;
import dev.winnow.internal.text.Words;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamException;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** Opens a workbook with fastexcel's streaming reader, and chooses its sheet. */
public final class XlsxWorkbooks implements Workbooks {
  @Override
  public InputStream asCsv(Path file, @Nullable String sheet) {
    try {
      ZipBombs.refuse(file);
      ReadableWorkbook book = new ReadableWorkbook(file.toFile(), new ReadingOptions(true, true));
      try {
        Sheet chosen = sheet == null ? onlySheet(file, book) : named(file, book, sheet);
        return new SheetCsv(file, book, chosen, MergedCells.of(file, chosen.getId()));
      } catch (IOException | XMLStreamException | RuntimeException e) {
        book.close();
        throw e;
      }
    } catch (InputException e) {
      throw e;
    } catch (IOException | XMLStreamException | RuntimeException e) {
      throw SheetCsv.damaged(file, 0);
    }
  }

  private static Sheet named(Path file, ReadableWorkbook book, String name) {
    List<String> names = book.getSheets().map(Sheet::getName).toList();
    return book.getSheets()
        .filter(sheet -> sheet.getName().strip().equalsIgnoreCase(name.strip()))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    file,
                    0,
                    "there is no sheet " + Words.quote(name) + ". " + Words.suggest(name, names)));
  }

  private static Sheet onlySheet(Path file, ReadableWorkbook book) throws IOException {
    List<Sheet> filled = new ArrayList<>();
    for (Sheet sheet : book.getSheets().toList()) {
      try (Stream<Row> rows = sheet.openStream()) {
        if (sheet.getVisibility() == SheetVisibility.VISIBLE
            && rows.anyMatch(row -> row.getFirstNonEmptyCell().isPresent())) {
          filled.add(sheet);
        }
      }
    }
    if (filled.size() > 1) {
      List<String> names = filled.stream().limit(20).map(s -> Words.quote(s.getName())).toList();
      throw new InputException(
          file,
          0,
          InputException.Doubt.SHEET,
          "the table could be on the sheet " + Words.either(names) + ".");
    }
    return filled.isEmpty() ? book.getFirstSheet() : filled.get(0);
  }
}
