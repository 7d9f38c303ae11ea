package dev.winnow.cloud.internal.remote;

import dev.winnow.cloud.internal.fleet.Launch;
import dev.winnow.study.Option;
import dev.winnow.study.Options;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** The command that starts a node on a machine of its own. */
public final class NodeCommand {
  /** The port that the network policy and the security group open. */
  public static final int PORT = 5701;

  /** Fits in EC2's user data however much quoting it needs. */
  private static final int MOST_BYTES = 2000;

  public static final Option<List<String>> OPTION =
      Option.texts("command", "the words that start winnow in the image")
          .where(
              words -> !words.isEmpty() && !words.get(0).isBlank(), "a program and its arguments")
          .where(
              words -> words.stream().noneMatch(word -> word.contains("\0")),
              "free of NUL characters")
          .where(
              words ->
                  String.join(" ", words).getBytes(StandardCharsets.UTF_8).length <= MOST_BYTES,
              "at most " + MOST_BYTES + " bytes; put a longer script in the image")
          .byDefault(List.of("/opt/winnow/bin/winnow"));

  private NodeCommand() {}

  /** Returns every word but {@code --bind}, which only the node can supply. */
  public static List<String> words(Options block, Launch launch) {
    List<String> words = new ArrayList<>(block.get(OPTION));
    words.addAll(launch.arguments());
    words.add("--port=" + PORT);
    return words;
  }
}
