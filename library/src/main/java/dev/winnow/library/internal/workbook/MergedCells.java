package dev.winnow.library.internal.workbook;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.dhatim.fastexcel.reader.CellAddress;
import org.dhatim.fastexcel.reader.CellRangeAddress;

/**
 * Gives every row of a cell that is merged downwards its text, as a reader of the sheet would. A
 * sheet lists such cells after its rows, so they take a pass of their own.
 */
final class MergedCells {
  private record Span(String text, int lastRow) {}

  private final Map<CellAddress, Integer> lastRows = new HashMap<>();
  private final Map<Integer, Span> open = new HashMap<>();

  private MergedCells() {}

  static MergedCells of(Path file, String sheetId) throws IOException, XMLStreamException {
    MergedCells merged = new MergedCells();
    try (ZipFile zip = new ZipFile(file.toFile())) {
      Map<String, String> targets = new HashMap<>();
      forEach(
          zip,
          "xl/_rels/workbook.xml.rels",
          "Relationship",
          link ->
              targets.put(
                  link.getAttributeValue(null, "Id"), link.getAttributeValue(null, "Target")));
      String target = targets.getOrDefault(sheetId, "");
      forEach(
          zip,
          target.startsWith("/") ? target.substring(1) : "xl/" + target,
          "mergeCell",
          cell -> merged.add(CellRangeAddress.valueOf(cell.getAttributeValue(null, "ref"))));
    }
    return merged;
  }

  /** Returns what a cell shows, given what it holds. Rows, counted from 0, must come in order. */
  String shown(int row, int column, String text) {
    if (lastRows.isEmpty()) {
      return text;
    }
    Integer lastRow = lastRows.get(new CellAddress(row, column));
    if (lastRow != null) {
      open.put(column, new Span(text, lastRow));
    }
    Span span = open.get(column);
    return span != null && row <= span.lastRow ? span.text : text;
  }

  private void add(CellRangeAddress range) {
    if (range.getLastRow() > range.getFirstRow()) {
      lastRows.put(
          new CellAddress(range.getFirstRow(), range.getFirstColumn()), range.getLastRow());
    }
  }

  private static void forEach(
      ZipFile zip, String part, String element, Consumer<XMLStreamReader> action)
      throws IOException, XMLStreamException {
    ZipEntry entry = zip.getEntry(part);
    if (entry == null) {
      return;
    }
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    try (InputStream in = zip.getInputStream(entry)) {
      XMLStreamReader xml = factory.createXMLStreamReader(in);
      while (xml.hasNext()) {
        if (xml.next() == XMLStreamReader.START_ELEMENT && xml.getLocalName().equals(element)) {
          action.accept(xml);
        }
      }
    }
  }
}
