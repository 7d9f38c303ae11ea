package dev.winnow.internal.model.process;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Temporary folders for models, under {@code TMPDIR} if that is set. */
public final class Scratch {
  private Scratch() {}

  /** Makes a folder that only this user can enter. */
  public static Path create(String prefix) throws IOException {
    String given = System.getenv("TMPDIR");
    boolean usable = given != null && new File(given).isDirectory() && new File(given).canWrite();
    Path parent = Path.of(usable ? given : System.getProperty("java.io.tmpdir")).toAbsolutePath();
    try {
      return Files.createTempDirectory(parent, prefix);
    } catch (IOException e) {
      throw new IOException(
          "no scratch folder can be made in " + parent + ". Point TMPDIR at a writable folder", e);
    }
  }

  /** Removes what it can of a file or a folder, and follows no link. */
  public static void delete(Path place) {
    File file = place.toFile();
    if (!file.delete() && !Files.isSymbolicLink(place) && file.setWritable(true)) {
      String[] names = file.list();
      for (String name : names == null ? new String[0] : names) {
        delete(place.resolve(name));
      }
      file.delete();
    }
  }
}
