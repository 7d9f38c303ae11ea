package dev.winnow.library.internal.workbook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.winnow.internal.csv.Hints;
import dev.winnow.internal.csv.TableReader;
import dev.winnow.internal.model.StudyFolder;
import dev.winnow.internal.model.Systems;
import dev.winnow.internal.model.systems.SystemsSection;
import dev.winnow.internal.model.systems.WorkbookDesigns;
import dev.winnow.internal.study.ModelFiles;
import dev.winnow.study.Study;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class XlsxWorkbooksTest {
  private static final List<Map<String, Object>> DESIGNS =
      List.of(
          Map.of("rule", "a; \"b\", c", "rate", 1.234, "fast", true),
          Map.of("rule", "two lines", "rate", 2L));

  @TempDir Path folder;

  @Test
  void theOnlyFilledSheetGivesTheDesigns() throws IOException {
    workbook("Plans");
    assertThat(designs(Map.of("file", "d.xlsx"))).isEqualTo(DESIGNS);
  }

  @Test
  void ofSeveralSheetsOneMustBeNamed() throws IOException {
    workbook("Old", "New");

    assertThat(designs(Map.of("file", "d.xlsx", "sheet", "new"))).isEqualTo(DESIGNS);
    assertThatThrownBy(() -> designs(Map.of("file", "d.xlsx")))
        .hasMessageContainingAll("\"Old\" or \"New\"", "systems.sheet");
    assertThatThrownBy(() -> designs(Map.of("file", "d.xlsx", "sheet", "Nwe")))
        .hasMessageContaining("Did you mean \"New\"?");
  }

  @Test
  void anErrorNamesTheRow() throws IOException {
    try (TableReader table = TableReader.open(workbook("Plans"), Hints.NONE)) {
      table.next();
      assertThatThrownBy(() -> table.number(0)).hasMessageContaining("d.xlsx:4: column \"rule\"");
    }
  }

  @Test
  void aClusterGetsTheSheetAsText() throws IOException {
    workbook("Old", "New");
    Study study =
        Study.of(
                Map.of(
                    "model", Map.of("command", "python3"),
                    "systems", Map.of("file", "d.xlsx", "sheet", "New")))
            .inDirectory(folder);
    List<Object> received = new ArrayList<>();

    Study sent =
        WorkbookDesigns.asText(
            ModelFiles.of(study).portableStudy(),
            ModelFiles.of(study).files(),
            (name, file) -> received.addAll(designs(Map.of("file", file.toString()))));

    assertThat(sent.toMap()).containsEntry("systems", Map.of("file", "d.xlsx.csv"));
    assertThat(received).isEqualTo(DESIGNS);
  }

  @Test
  void mergedCellsAndDatesAreReadAsTheyAreShown() throws IOException {
    plans(
        sheet -> {
          sheet.value(1, 0, "a");
          sheet.range(1, 0, 2, 0).merge();
          for (int row = 1; row <= 3; row++) {
            sheet.value(row, 1, LocalDate.of(2024, 5, row));
            sheet.style(row, 1).format("dd.mm.yyyy").set();
          }
          sheet.value(4, 1, 1.5);
          sheet.style(4, 1).format("0.0 \"mm dd\"").set();
        });

    assertThat(designs(Map.of("file", "d.xlsx")))
        .containsExactly(
            Map.of("rule", "a", "start", "2024-05-01"),
            Map.of("rule", "a", "start", "2024-05-02"),
            Map.of("start", "2024-05-03"),
            Map.of("start", 1.5));
  }

  @Test
  void aFormulaWithoutItsValueIsNoEmptyCell() throws IOException {
    plans(
        sheet -> {
          sheet.value(1, 0, "a");
          sheet.formula(1, 1, "1+1");
        });

    assertThatThrownBy(() -> designs(Map.of("file", "d.xlsx")))
        .hasMessageContaining("cell B2 was saved without its value");
  }

  private void plans(Consumer<Worksheet> fill) throws IOException {
    try (OutputStream out = Files.newOutputStream(folder.resolve("d.xlsx"));
        Workbook book = new Workbook(out, "test", "1.0")) {
      Worksheet sheet = book.newWorksheet("Plans");
      sheet.value(0, 0, "rule");
      sheet.value(0, 1, "start");
      fill.accept(sheet);
    }
  }

  @Test
  void aZipBombIsRefusedEvenIfItLiesAboutItsSize() throws IOException {
    Path bomb = archive(20 << 20);
    assertThatThrownBy(() -> TableReader.open(bomb)).hasMessageContaining("zip bomb");

    ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(bomb)).order(ByteOrder.LITTLE_ENDIAN);
    int directory = bytes.getInt(bytes.limit() - 6);
    Files.write(bomb, bytes.putInt(directory + 24, 100).array());
    assertThatThrownBy(() -> TableReader.open(bomb)).hasMessageContaining("zip bomb");
  }

  @Test
  void anotherArchiveIsRefusedInPlainWords() throws IOException {
    Path archive = archive(10);
    assertThatThrownBy(() -> TableReader.open(archive)).hasMessageContaining("Unpack it");
  }

  private Path archive(int bytes) throws IOException {
    Path file = folder.resolve("z.xlsx");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      zip.putNextEntry(new ZipEntry("xl/sharedStrings.xml"));
      zip.write(new byte[bytes]);
    }
    return file;
  }

  private List<Map<String, Object>> designs(Map<String, Object> section) {
    Systems systems = SystemsSection.read(section, new StudyFolder(folder));
    return IntStream.range(0, systems.count()).mapToObj(systems::values).toList();
  }

  /** After an empty sheet; each has a title, a gap, and a table that starts in column B. */
  private Path workbook(String... sheets) throws IOException {
    Path file = folder.resolve("d.xlsx");
    try (OutputStream out = Files.newOutputStream(file);
        Workbook book = new Workbook(out, "test", "1.0")) {
      book.newWorksheet("Empty");
      for (String name : sheets) {
        Worksheet sheet = book.newWorksheet(name);
        sheet.value(0, 0, "Plans for May");
        sheet.value(2, 1, "rule");
        sheet.value(2, 2, "rate");
        sheet.value(2, 3, "fast");
        sheet.value(3, 1, "a; \"b\", c");
        sheet.value(3, 2, name.equals("Old") ? 9 : 1.234);
        sheet.value(3, 3, true);
        sheet.value(4, 1, "two\nlines");
        sheet.value(4, 2, 2.0);
      }
    }
    return file;
  }
}
