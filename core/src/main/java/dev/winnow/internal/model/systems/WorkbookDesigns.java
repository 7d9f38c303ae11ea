package dev.winnow.internal.model.systems;

import dev.winnow.internal.csv.InputException;
import dev.winnow.internal.csv.Workbooks;
import dev.winnow.internal.model.ModelKeys;
import dev.winnow.internal.text.Trees;
import dev.winnow.study.Options;
import dev.winnow.study.Study;
import dev.winnow.study.StudyException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiConsumer;

/**
 * Turns a study's workbook of designs into text before the study leaves for a cluster, whose
 * members may have the plugin alone and no workbook library. They read the very text that is read
 * here.
 */
public final class WorkbookDesigns {
  private WorkbookDesigns() {}

  /**
   * Returns the study to send. If its designs are in a workbook, it names a CSV file instead, which
   * is handed to {@code send} with its name and deleted afterwards.
   */
  public static Study asText(Study study, Map<String, Path> files, BiConsumer<String, Path> send) {
    Object section = study.toMap().get("systems");
    if (section == null) {
      return study;
    }
    Options systems = ModelKeys.systems(Trees.asMap(section));
    Path workbook = systems.find(ModelKeys.FILE).map(files::get).orElse(null);
    if (workbook == null || !Workbooks.isWorkbook(workbook)) {
      return study;
    }
    String name = systems.get(ModelKeys.FILE) + ".csv";
    while (files.containsKey(name)) {
      name += ".csv";
    }
    try (InputStream in = Workbooks.open(workbook, systems.find(ModelKeys.SHEET).orElse(null))) {
      sendCopy(in, name, send);
    } catch (InputException e) {
      throw DesignsFile.refusal(e);
    } catch (IOException e) {
      throw new StudyException(
          DesignsFile.KEY, "the sheet cannot be copied (" + e + "). Free the temporary folder.");
    }
    Map<String, Object> changed = new LinkedHashMap<>(systems.toMap());
    changed.remove(ModelKeys.SHEET.name());
    changed.put(ModelKeys.FILE.name(), name);
    Map<String, Object> whole = new LinkedHashMap<>(study.toMap());
    whole.put("systems", changed);
    return Study.of(whole).inDirectory(study.directory());
  }

  private static void sendCopy(InputStream in, String name, BiConsumer<String, Path> send)
      throws IOException {
    Path copy = Files.createTempFile("winnow-designs-", ".csv");
    try {
      try (OutputStream out = Files.newOutputStream(copy)) {
        in.transferTo(out);
      }
      send.accept(name, copy);
    } finally {
      Files.delete(copy);
    }
  }
}
