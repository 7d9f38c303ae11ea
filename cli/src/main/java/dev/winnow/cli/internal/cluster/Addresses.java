package dev.winnow.cli.internal.cluster;

import dev.winnow.hazelcast.internal.config.Configs;
import dev.winnow.study.WinnowException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Addresses from the command line. */
public final class Addresses {
  public static final int LAST_PORT = 65_535;

  private static final Pattern ADDRESS =
      Pattern.compile("([\\w.-]+|\\[[\\w:.%]+])(?::([0-9]{1,5}))?");

  private Addresses() {}

  /** Returns each as HOST:PORT. Without a port, Hazelcast would try several. */
  public static List<String> check(String flag, List<String> addresses) {
    return addresses.stream().map(address -> check(flag, address.strip())).toList();
  }

  private static String check(String flag, String address) {
    Matcher parts = ADDRESS.matcher(address);
    if (parts.matches()) {
      int port = parts.group(2) == null ? Configs.DEFAULT_PORT : Integer.parseInt(parts.group(2));
      if (port >= 1 && port <= LAST_PORT) {
        return parts.group(1) + ":" + port;
      }
    }
    throw WinnowException.badInput(
        flag + " " + address + ": expected HOST:PORT, such as 127.0.0.1:5701.");
  }
}
