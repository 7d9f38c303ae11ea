package dev.winnow.cloud.internal.ec2;

import dev.winnow.cloud.internal.fleet.BillingTerms;
import dev.winnow.cloud.internal.fleet.Fleet;
import dev.winnow.cloud.internal.fleet.FleetException;
import dev.winnow.cloud.internal.fleet.FleetProvider;
import dev.winnow.cloud.internal.fleet.FleetSettings;
import dev.winnow.cloud.internal.remote.NodeCommand;
import dev.winnow.cloud.internal.remote.Tags;
import dev.winnow.study.Option;
import dev.winnow.study.StudyException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** {@code fleet.ec2}. It loads nothing of the AWS SDK until a fleet is opened. */
public final class Ec2Provider implements FleetProvider {
  /** EC2 allows 50, and Winnow adds five. */
  private static final int MOST_TAGS = 45;

  private static final int LONGEST_KEY = 128;
  private static final int LONGEST_VALUE = 256;
  private static final BigDecimal LEAST_SPOT_PRICE = new BigDecimal("0.001");
  private static final Duration LEAST_SHUTDOWN = Duration.ofSeconds(10);
  private static final BillingTerms TERMS =
      new BillingTerms(
          Duration.ofSeconds(60),
          Duration.ofSeconds(1),
          Duration.ofSeconds(60),
          Duration.ofSeconds(30),
          Duration.ofMinutes(2));

  static final Option<String> REGION =
      shaped("region", "the AWS region", "[a-z]+(-[a-z]+)+-[0-9]+", "eu-west-1");
  static final Option<String> IMAGE =
      shaped("image", "an AMI with Java and Winnow", "ami-[0-9a-f]+", "ami-0123456789abcdef0");
  static final Option<String> TYPE =
      shaped("instanceType", "the type of each node", "[a-z0-9-]+\\.[a-z0-9-]+", "c7i.xlarge");
  static final Option<String> SUBNET =
      shaped("subnet", "the nodes' subnet", "subnet-[0-9a-f]+", "subnet-0123456789abcdef0");
  static final Option<List<String>> GROUPS =
      Option.texts("securityGroups", "the nodes' security groups")
          .where(
              ids -> !ids.isEmpty() && ids.stream().allMatch(id -> id.matches("sg-[0-9a-f]+")),
              "a list of ids, such as [sg-0123456789abcdef0]");
  static final Option<Boolean> SPOT = Option.flag("spot", "rent spot instances");
  static final Option<String> PROFILE =
      shaped("instanceProfile", "the nodes' IAM profile", "[\\w+=,.@-]{1,128}", "model-data");
  static final Option<Map<String, Object>> TAGS =
      Tags.option("tags", "more tags for each instance")
          .where(
              tags ->
                  tags.size() <= MOST_TAGS && tags.entrySet().stream().allMatch(Ec2Provider::fits),
              "at most 45 tags, with keys of 1 to 128 characters that do not start with aws:, and values of at most 256");

  @Override
  public String name() {
    return "ec2";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(REGION, IMAGE, TYPE, SUBNET, GROUPS, SPOT, PROFILE, TAGS, NodeCommand.OPTION);
  }

  @Override
  public BillingTerms terms() {
    return TERMS;
  }

  @Override
  public void check(FleetSettings settings) {
    List.of(REGION, IMAGE, TYPE, SUBNET, GROUPS)
        .forEach(required -> settings.block().get(required));
    BillingTerms stated = settings.price().terms();
    atLeast("minimum", stated.minimum(), TERMS.minimum(), "bills every instance for a minute");
    atLeast("increment", stated.increment(), TERMS.increment(), "bills whole seconds");
    atLeast("shutdown", stated.shutdown(), LEAST_SHUTDOWN, "bills until it sees an instance end");
    if (settings.block().get(SPOT)
        && settings.price().perNodeHour().compareTo(LEAST_SPOT_PRICE) <= 0) {
      throw new StudyException(
          "fleet.price.perNodeHour",
          "fleet.price.perNodeHour is the most that a spot instance may cost, and EC2 wants more than 0.001. Raise it.");
    }
  }

  @Override
  public Fleet open(FleetSettings settings) throws FleetException {
    return Ec2Fleet.open(settings);
  }

  private static void atLeast(String term, Duration stated, Duration least, String reason) {
    if (stated.compareTo(least) < 0) {
      throw new StudyException(
          "fleet.price." + term,
          "fleet.price.%s would understate the bill, because EC2 %s. Make it %ds or more, or remove it."
              .formatted(term, reason, least.toSeconds()));
    }
  }

  private static boolean fits(Map.Entry<String, Object> tag) {
    String key = tag.getKey();
    return !key.isBlank()
        && key.length() <= LONGEST_KEY
        && !key.regionMatches(true, 0, "aws:", 0, "aws:".length())
        && tag.getValue().toString().length() <= LONGEST_VALUE;
  }

  private static Option<String> shaped(
      String name, String description, String pattern, String example) {
    return Option.text(name, description + ", such as " + example)
        .where(text -> text.matches(pattern), "like " + example);
  }
}
