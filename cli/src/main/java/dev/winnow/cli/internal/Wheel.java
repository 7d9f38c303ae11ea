package dev.winnow.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/**
 * Writes the Python package as a wheel that carries the launcher and the jars. The build runs it,
 * and so needs no Python.
 */
public final class Wheel {
  private final ZipOutputStream zip;
  private final StringBuilder record = new StringBuilder();

  private Wheel(ZipOutputStream zip) {
    this.zip = zip;
  }

  /** Takes the project's folder, this module's jar, and the version. */
  public static void main(String[] args) throws IOException, NoSuchAlgorithmException {
    Path project = Path.of(args[0]);
    Path jar = Path.of(args[1]);
    String version = args[2].replace("-SNAPSHOT", ".dev0");
    String info = "winnow-" + version + ".dist-info/";
    String metadata = metadata(Files.readString(project.resolve("python/pyproject.toml")), version);
    Path file = jar.resolveSibling("winnow-" + version + "-py3-none-any.whl");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      zip.setLevel(Deflater.NO_COMPRESSION); // Nearly all of it is jars.
      Wheel wheel = new Wheel(zip);
      wheel.addAll("winnow/", project.resolve("python/winnow"), ".*\\.(py|typed)");
      wheel.addAll("winnow/home/lib/", jar.resolveSibling("lib"), ".*\\.jar");
      wheel.add("winnow/home/lib/" + jar.getFileName(), Files.readAllBytes(jar));
      wheel.add("winnow/home/bin/winnow", Files.readAllBytes(project.resolve("winnow")));
      wheel.add(info + "LICENSE", Files.readAllBytes(project.resolve("LICENSE")));
      wheel.add(info + "METADATA", metadata);
      wheel.add(info + "entry_points.txt", "[console_scripts]\nwinnow = winnow.__main__:main\n");
      wheel.add(
          info + "WHEEL",
          "Wheel-Version: 1.0\nGenerator: winnow\nRoot-Is-Purelib: true\nTag: py3-none-any\n");
      wheel.add(info + "RECORD", wheel.record + info + "RECORD,,\n");
    }
  }

  private static String metadata(String pyproject, String version) {
    if (!field(pyproject, "version").equals(version)) {
      throw new IllegalStateException("Set the version in python/pyproject.toml to " + version);
    }
    return """
        Metadata-Version: 2.1
        Name: winnow
        Version: %s
        Summary: %s
        License: Apache-2.0
        Requires-Python: %s
        Provides-Extra: frames
        Requires-Dist: pandas; extra == "frames"
        """
        .formatted(version, field(pyproject, "description"), field(pyproject, "requires-python"));
  }

  private static String field(String pyproject, String name) {
    Matcher line = Pattern.compile("(?m)^" + name + " = \"(.*)\"$").matcher(pyproject);
    if (!line.find()) {
      throw new IllegalStateException("python/pyproject.toml has no " + name);
    }
    return line.group(1);
  }

  private void addAll(String prefix, Path folder, String names)
      throws IOException, NoSuchAlgorithmException {
    List<Path> files;
    try (Stream<Path> tree = Files.walk(folder)) {
      files = tree.filter(file -> file.toString().matches(names)).sorted().toList();
    }
    for (Path file : files) {
      add(prefix + folder.relativize(file), Files.readAllBytes(file));
    }
  }

  private void add(String name, String text) throws IOException, NoSuchAlgorithmException {
    add(name, text.getBytes(UTF_8));
  }

  private void add(String name, byte[] bytes) throws IOException, NoSuchAlgorithmException {
    zip.putNextEntry(new ZipEntry(name));
    zip.write(bytes);
    byte[] hash = MessageDigest.getInstance("SHA-256").digest(bytes);
    String digest = Base64.getUrlEncoder().withoutPadding().encodeToString(hash);
    record.append("%s,sha256=%s,%s\n".formatted(name, digest, bytes.length));
  }
}
