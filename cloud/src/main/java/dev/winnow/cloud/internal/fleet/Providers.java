package dev.winnow.cloud.internal.fleet;

import java.io.IOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;

/**
 * Finds the providers. An application has them on its class path. The command line keeps the remote
 * ones in {@code lib/fleets}, beside this module's jar, because every command would otherwise open
 * the sixty jars of their client libraries.
 */
final class Providers {
  private static @Nullable ClassLoader withFolder;

  private Providers() {}

  static List<FleetProvider> onClassPath() {
    return load(Providers.class.getClassLoader());
  }

  /** Returns those on the class path and those in the folder. */
  static synchronized List<FleetProvider> all() {
    if (withFolder == null) {
      withFolder = new URLClassLoader(folderJars(), Providers.class.getClassLoader());
    }
    return load(withFolder);
  }

  private static List<FleetProvider> load(ClassLoader loader) {
    return ServiceLoader.load(FleetProvider.class, loader).stream()
        .map(ServiceLoader.Provider::get)
        .toList();
  }

  private static URL[] folderJars() {
    CodeSource own = Providers.class.getProtectionDomain().getCodeSource();
    if (own == null || !own.getLocation().getProtocol().equals("file")) {
      return new URL[0];
    }
    List<URL> jars = new ArrayList<>();
    try (DirectoryStream<Path> files =
        Files.newDirectoryStream(
            Path.of(own.getLocation().toURI()).resolveSibling("fleets"), "*.jar")) {
      for (Path file : files) {
        jars.add(file.toUri().toURL());
      }
    } catch (IOException | URISyntaxException noFolder) {
      return new URL[0];
    }
    return jars.toArray(URL[]::new);
  }
}
