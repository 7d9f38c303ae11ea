package dev.winnow.cloud.internal.kubernetes;

import dev.winnow.cloud.internal.fleet.BillingTerms;
import dev.winnow.cloud.internal.fleet.Fleet;
import dev.winnow.cloud.internal.fleet.FleetException;
import dev.winnow.cloud.internal.fleet.FleetProvider;
import dev.winnow.cloud.internal.fleet.FleetSettings;
import dev.winnow.cloud.internal.remote.NodeCommand;
import dev.winnow.cloud.internal.remote.Tags;
import dev.winnow.study.Option;
import dev.winnow.study.StudyException;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** {@code fleet.kubernetes}. It loads nothing of the client library until a fleet is opened. */
public final class KubernetesProvider implements FleetProvider {
  /** How long a deleted pod has to finish its tasks before it is killed. */
  static final Duration GRACE = Duration.ofSeconds(5);

  private static final String WORD = "[A-Za-z0-9]([\\w.-]{0,61}[A-Za-z0-9])?";
  private static final String PREFIX = "([a-z0-9]([a-z0-9.-]{0,251}[a-z0-9])?/)?";

  static final Option<String> IMAGE =
      Option.text("image", "a container image with Java and Winnow")
          .where(name -> name.matches("\\p{Graph}+"), "an image's name, without spaces");
  static final Option<String> NAMESPACE =
      Option.text("namespace", "where the pods run")
          .where(
              name -> name.matches("[a-z0-9]([a-z0-9-]{0,61}[a-z0-9])?"),
              "at most 63 lower-case letters, digits and inner hyphens")
          .byDefault("winnow");
  static final Option<String> CONTEXT = Option.text("context", "a context of the kubeconfig");
  static final Option<String> MEMORY =
      Option.text("memory", "the memory of each pod")
          .where(
              size -> size.matches("[1-9][0-9]{0,6}(\\.[0-9]{1,3})?[MGT]i?"), "like 512Mi or 2Gi")
          .byDefault("2Gi");
  static final Option<Map<String, Object>> LABELS = labels("labels", "more labels for each pod");
  static final Option<Map<String, Object>> SELECTOR =
      labels("nodeSelector", "the labels of the machines to run on");

  @Override
  public String name() {
    return "kubernetes";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(IMAGE, NAMESPACE, CONTEXT, MEMORY, LABELS, SELECTOR, NodeCommand.OPTION);
  }

  @Override
  public BillingTerms terms() {
    Duration halfMinute = Duration.ofSeconds(30);
    return new BillingTerms(
        Duration.ZERO, Duration.ofSeconds(1), halfMinute, halfMinute, halfMinute);
  }

  @Override
  public void check(FleetSettings settings) {
    settings.block().get(IMAGE);
    if (settings.price().terms().shutdown().compareTo(GRACE) < 0) {
      throw new StudyException(
          "fleet.price.shutdown",
          "fleet.price.shutdown would understate the bill, because a pod may take %ds to end. Make it that or more, or remove it."
              .formatted(GRACE.toSeconds()));
    }
  }

  @Override
  public Fleet open(FleetSettings settings) throws FleetException {
    return KubernetesFleet.open(settings);
  }

  private static Option<Map<String, Object>> labels(String name, String description) {
    return Tags.option(name, description)
        .where(
            labels -> labels.entrySet().stream().allMatch(KubernetesProvider::isLabel),
            "Kubernetes labels: at most 63 letters, digits and inner dots, hyphens or underscores in each name and value");
  }

  private static boolean isLabel(Map.Entry<String, Object> label) {
    return label.getKey().matches(PREFIX + WORD)
        && label.getValue().toString().matches("(" + WORD + ")?");
  }
}
