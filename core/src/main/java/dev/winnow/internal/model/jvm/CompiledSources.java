package dev.winnow.internal.model.jvm;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Keeps compiled sources between runs, since starting the compiler takes longer than a small study.
 *
 * <p>An entry is named by a hash of the source, the JDK and the state of every jar that it was
 * compiled against, so it is never stale; it begins with a hash of its content, so a damaged one is
 * not used. Entries are code, so the folder must be this user's alone. Whatever goes wrong, the
 * source is simply compiled.
 */
record CompiledSources(Path folder) {
  private static final Set<PosixFilePermission> PRIVATE =
      PosixFilePermissions.fromString("rwx------");
  private static final int HASH_BYTES = 32;
  private static final int MOST_ENTRIES = 100;

  static CompiledSources ofUser() {
    String given = Objects.requireNonNullElse(System.getenv("XDG_CACHE_HOME"), "");
    String home = Objects.requireNonNullElse(System.getenv("HOME"), "");
    Path caches = given.startsWith("/") ? Path.of(given) : Path.of(home, ".cache");
    return new CompiledSources(caches.resolve("winnow").resolve("models"));
  }

  /** Returns the class files by name. A class path with a folder on it is never cached. */
  Map<String, byte[]> get(
      Path file, String text, List<Path> classPath, Supplier<Map<String, byte[]>> compiler) {
    Optional<Path> entry = entry(file, text, classPath);
    Optional<Map<String, byte[]>> kept = entry.flatMap(CompiledSources::read);
    if (kept.isPresent()) {
      return kept.get();
    }
    Map<String, byte[]> classes = compiler.get();
    if (entry.equals(entry(file, text, classPath))) { // A jar may have been rebuilt meanwhile.
      entry.ifPresent(place -> write(place, classes));
    }
    return classes;
  }

  private Optional<Path> entry(Path file, String text, List<Path> classPath) {
    try {
      if (!folder.isAbsolute() || classPath.stream().anyMatch(Files::isDirectory) || !isPrivate()) {
        return Optional.empty();
      }
      StringBuilder key = new StringBuilder(Runtime.version().toString());
      for (Path jar : classPath) {
        key.append('\0').append(jar.toAbsolutePath());
        if (Files.exists(jar)) {
          key.append(new TreeMap<>(Files.readAttributes(jar, "unix:size,ino,ctime")));
        }
      }
      key.append('\0').append(file.getFileName()).append('\0').append(text);
      return Optional.of(
          folder.resolve(HexFormat.of().formatHex(hash(key.toString().getBytes(UTF_8)))));
    } catch (IOException | UnsupportedOperationException e) {
      return Optional.empty();
    }
  }

  private boolean isPrivate() throws IOException {
    Files.createDirectories(folder, PosixFilePermissions.asFileAttribute(PRIVATE));
    PosixFileAttributes found = Files.readAttributes(folder, PosixFileAttributes.class);
    return found.permissions().equals(PRIVATE)
        && found.owner().getName().equals(System.getProperty("user.name"));
  }

  private static Optional<Map<String, byte[]>> read(Path entry) {
    try {
      DataInputStream whole =
          new DataInputStream(new ByteArrayInputStream(Files.readAllBytes(entry)));
      byte[] expected = whole.readNBytes(HASH_BYTES);
      byte[] content = whole.readAllBytes();
      if (!Arrays.equals(expected, hash(content))) {
        return Optional.empty();
      }
      DataInputStream in = new DataInputStream(new ByteArrayInputStream(content));
      Map<String, byte[]> classes = new TreeMap<>();
      while (in.available() > 0) {
        classes.put(in.readUTF(), in.readNBytes(in.readInt()));
      }
      return Optional.of(classes);
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  private void write(Path entry, Map<String, byte[]> classes) {
    try {
      ByteArrayOutputStream content = new ByteArrayOutputStream();
      DataOutputStream out = new DataOutputStream(content);
      for (Map.Entry<String, byte[]> type : classes.entrySet()) {
        out.writeUTF(type.getKey());
        out.writeInt(type.getValue().length);
        out.write(type.getValue());
      }
      Path fresh = Files.createTempFile(folder, "new", "");
      try (var file = Files.newOutputStream(fresh)) {
        file.write(hash(content.toByteArray()));
        content.writeTo(file);
      }
      Files.move(fresh, entry, StandardCopyOption.ATOMIC_MOVE);
      dropOldest();
    } catch (IOException ignored) {
      // The next run compiles again.
    }
  }

  private void dropOldest() throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      entries
          .map(entry -> Map.entry(entry.toFile(), entry.toFile().lastModified()))
          .sorted(Map.Entry.<File, Long>comparingByValue(Comparator.reverseOrder()))
          .skip(MOST_ENTRIES)
          .forEach(old -> old.getKey().delete());
    }
  }

  private static byte[] hash(byte[] bytes) {
    try {
      return MessageDigest.getInstance("SHA-256").digest(bytes);
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("every Java has SHA-256", e);
    }
  }
}
