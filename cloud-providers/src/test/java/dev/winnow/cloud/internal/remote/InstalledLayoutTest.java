package dev.winnow.cloud.internal.remote;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.winnow.cloud.internal.fleet.FleetSettings;
import java.io.File;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Lays the classes out as an installation does, with the providers beside the class path. */
class InstalledLayoutTest {
  @Test
  void findsTheProvidersInTheirFolderOrSaysThatTheyAreMissing(@TempDir Path lib) throws Exception {
    Path cloud = pack(FleetSettings.class, lib.resolve("cloud.jar"));
    assertThatThrownBy(() -> providerIn(cloud))
        .cause()
        .hasMessageContaining("need the jars in lib/fleets");

    pack(Retries.class, Files.createDirectory(lib.resolve("fleets")).resolve("providers.jar"));
    assertThat(providerIn(cloud)).isEqualTo("ec2");
  }

  /** Checking a study needs no client library, so none is here. */
  private static Object providerIn(Path cloud) throws Exception {
    List<URL> classPath = new ArrayList<>(List.of(cloud.toUri().toURL()));
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator)) {
      if (!entry.matches(".*(awssdk|fabric8|[/-]cloud(-providers)?/(target|src|[0-9])).*")) {
        classPath.add(Path.of(entry).toUri().toURL());
      }
    }
    try (URLClassLoader installed =
        new URLClassLoader(classPath.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
      Class<?> type = installed.loadClass(FleetSettings.class.getName());
      Object settings =
          type.getMethod("of", Map.class).invoke(null, Sections.section("ec2", "a", Map.of()));
      return type.getMethod("providerName").invoke(settings);
    }
  }

  /** Makes a jar of a class's module. Only the one with the providers declares any. */
  private static Path pack(Class<?> member, Path jar) throws Exception {
    Path classes = Path.of(member.getProtectionDomain().getCodeSource().getLocation().toURI());
    if (Files.isRegularFile(classes)) {
      return Files.copy(classes, jar);
    }
    try (FileSystem zip = FileSystems.newFileSystem(jar, Map.of("create", "true"))) {
      copy(classes, zip.getPath("/"));
      if (member == Retries.class) {
        copy(Path.of("src/main/resources"), zip.getPath("/"));
      }
    }
    return jar;
  }

  private static void copy(Path from, Path to) throws Exception {
    try (Stream<Path> files = Files.walk(from)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Path target = to.resolve(from.relativize(file).toString());
        Files.createDirectories(target.getParent());
        Files.copy(file, target, StandardCopyOption.REPLACE_EXISTING);
      }
    }
  }
}
