package dev.winnow.cloud.internal.fleet;

import java.util.List;

/**
 * What a provider knows of a node that does not work. Its texts are fit to show: they have no
 * control characters, and no secret.
 *
 * @param failed whether it cannot start or has exited by itself, and was not merely taken away
 * @param reason the provider's words; may be empty
 * @param output the last lines that the node printed
 */
public record NodeReport(boolean failed, String reason, List<String> output) {
  public static final NodeReport NONE = new NodeReport(false, "", List.of());
  public static final int MOST_LINES = 40;

  public NodeReport {
    reason = ProviderText.quote(reason);
    List<String> lines = output.stream().map(ProviderText::line).filter(l -> !l.isEmpty()).toList();
    output = List.copyOf(lines.subList(Math.max(0, lines.size() - MOST_LINES), lines.size()));
  }
}
