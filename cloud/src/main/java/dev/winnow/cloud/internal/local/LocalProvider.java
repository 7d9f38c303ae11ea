package dev.winnow.cloud.internal.local;

import dev.winnow.cloud.internal.fleet.BillingTerms;
import dev.winnow.cloud.internal.fleet.Fleet;
import dev.winnow.cloud.internal.fleet.FleetException;
import dev.winnow.cloud.internal.fleet.FleetProvider;
import dev.winnow.cloud.internal.fleet.FleetSettings;
import dev.winnow.study.Option;
import java.io.File;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** Worker JVMs on this machine, billed at whatever the study says. It needs no account. */
public final class LocalProvider implements FleetProvider {
  /** Nodes run the winnow command, which is a level above this module. */
  private static final String MAIN_CLASS = "dev.winnow.cli.internal.Main";

  /** The launcher's flags for Hazelcast and for a quick start. */
  private static final List<String> INHERITED =
      List.of("--add-", "-Dsun.misc.unsafe.", "-XX:SharedArchiveFile=");

  private static final Option<List<String>> JAVA_OPTIONS =
      Option.texts("javaOptions", "flags for each node's JVM, such as [-Xmx2g]")
          .byDefault(List.of());
  private static final Option<String> LOG =
      Option.text("log", "a file to which the nodes append what they print");

  @Override
  public String name() {
    return "local";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(JAVA_OPTIONS, LOG);
  }

  @Override
  public BillingTerms terms() {
    return new BillingTerms(
        Duration.ZERO,
        Duration.ofMillis(1),
        Duration.ofSeconds(3),
        Duration.ofSeconds(1),
        Duration.ofMillis(500));
  }

  @Override
  public boolean isRemote() {
    return false;
  }

  @Override
  public Fleet open(FleetSettings settings) throws FleetException {
    List<String> flags = new ArrayList<>(List.of("-XX:+UseSerialGC", "-XX:-UsePerfData"));
    ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(flag -> INHERITED.stream().anyMatch(flag::startsWith))
        .forEach(flags::add);
    flags.addAll(settings.block().get(JAVA_OPTIONS));
    flags.add(MAIN_CLASS);
    return new LocalFleet(
        settings.name(),
        new LocalFleet.Program(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            classPath(),
            flags,
            List.of("--bind=" + settings.bind(), "--port=0")),
        settings.block().find(LOG).map(File::new));
  }

  /** An application that embeds Winnow may lack the command, and can name an installation. */
  private static String classPath() throws FleetException {
    String home = System.getenv("WINNOW_HOME");
    if (ClassLoader.getSystemResource(MAIN_CLASS.replace('.', '/') + ".class") != null) {
      return System.getProperty("java.class.path");
    } else if (home != null && Files.isDirectory(Path.of(home, "lib"))) {
      return Path.of(home, "lib") + File.separator + "*";
    }
    throw FleetException.refused(
        FleetException.Kind.REQUEST,
        "Local nodes run the winnow command, which this application lacks. Set WINNOW_HOME to an unpacked distribution, or depend on winnow-cli.",
        null);
  }
}
