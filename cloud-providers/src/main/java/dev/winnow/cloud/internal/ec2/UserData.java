package dev.winnow.cloud.internal.ec2;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.winnow.cloud.internal.fleet.Launch;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.TreeMap;

/**
 * What cloud-init runs on an instance. The timer is armed twice: by a boot hook, which runs early
 * and again after a reboot, and by the script that starts the node, which runs late and once.
 */
final class UserData {
  /**
   * Boot time is billed, so it comes off the lease. The uptime bounds the wait if the clock is
   * wrong. A forced power-off waits for no service, and the disk is thrown away anyway.
   */
  private static final String TIMER =
      """
      #!/bin/sh
      trap 'poweroff -f' EXIT
      trap exit HUP INT TERM
      left=$((%s - $(date +%%s)))
      most=$((%s - $(cut -d. -f1 /proc/uptime)))
      [ "$left" -le "$most" ] || left=$most
      [ "$left" -gt 0 ] || exit
      (sleep "$left"; poweroff -f) </dev/null >/dev/null 2>&1 &
      """;

  private static final String BEGIN = "winnow-node: starting";
  private static final String END = "winnow-node: exited with";

  /**
   * cloud-init reads no login profile, which is where many images put Java. What a login shell
   * finds goes last on the path, so that it cannot replace {@code poweroff}.
   */
  private static final String FIND_JAVA =
      """
      echo '%s'
      if ! command -v java >/dev/null; then
        found=$(HOME=~root bash -lc 'echo "winnow-path=${JAVA_HOME:+$JAVA_HOME/bin:}$PATH"' </dev/null 2>/dev/null)
        case $found in *winnow-path=?*) PATH=$PATH:${found##*winnow-path=} ;; esac
      fi
      """
          .formatted(BEGIN);

  /** The pause lets the last lines reach the console before the power goes. */
  private static final String REPORT_FAILURE = " || { echo \"" + END + " $?\"; sleep 2; }\n";

  private static final int MIME_LINE = 76;

  private UserData() {}

  /** Returns the user data in Base64. It holds the secret. */
  static String encode(Launch launch, List<String> command) {
    String timer = TIMER.formatted(launch.leaseEnd().getEpochSecond(), launch.lease().toSeconds());
    StringBuilder node = new StringBuilder(timer + FIND_JAVA);
    new TreeMap<>(launch.environment())
        .forEach((name, value) -> node.append("export " + name + "=" + quote(value) + "\n"));
    node.append(command.stream().map(UserData::quote).collect(joining(" ")))
        .append(" --bind=\"$(hostname -I | cut -d' ' -f1)\"")
        .append(REPORT_FAILURE);
    String message =
        "Content-Type: multipart/mixed; boundary=\"winnow\"\nMIME-Version: 1.0\n\n"
            + part("cloud-boothook", timer + "trap - EXIT\n")
            + part("x-shellscript", node.toString())
            + "--winnow--\n";
    return Base64.getEncoder().encodeToString(message.getBytes(UTF_8));
  }

  /** Returns the node's part of an instance's console output; all of it if the node never began. */
  static List<String> nodeOutput(String console) {
    int begin = console.lastIndexOf(BEGIN);
    List<String> lines = new ArrayList<>();
    for (String line : console.substring(begin < 0 ? 0 : begin + BEGIN.length()).lines().toList()) {
      lines.add(line.replaceFirst("^\\[ *[0-9.]+] cloud-init\\[[0-9]+]: ", ""));
      if (line.contains(END)) {
        break;
      }
    }
    return lines;
  }

  /** In Base64, so that no text of the user's can pass for a boundary. */
  private static String part(String type, String script) {
    return "--winnow\nContent-Type: text/%s; charset=\"utf-8\"\nContent-Transfer-Encoding: base64\n\n%s\n"
        .formatted(
            type,
            Base64.getMimeEncoder(MIME_LINE, new byte[] {'\n'})
                .encodeToString(script.getBytes(UTF_8)));
  }

  private static String quote(String word) {
    return "'" + word.replace("'", "'\\''") + "'";
  }
}
