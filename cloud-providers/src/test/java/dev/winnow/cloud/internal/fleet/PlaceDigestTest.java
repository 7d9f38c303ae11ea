package dev.winnow.cloud.internal.fleet;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.internal.text.Json;
import dev.winnow.study.Option;
import dev.winnow.study.Options;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The digests here are those that 0.1.0 puts in its ledgers. */
class PlaceDigestTest {
  private static final String KUBERNETES = "5253ed33-68ce-3442-90a1-5548b601fd91";

  @Test
  void eachProviderKeepsItsReleasedDigest() {
    assertThat(settings("local", "").place()).isEqualTo("645d4deb-8c4a-3dfa-9209-3681a714a560");
    assertThat(settings("kubernetes", "'image': 'winnow'").place()).isEqualTo(KUBERNETES);
    assertThat(
            settings("kubernetes", "'memory': '1Gi', 'context': 'lab', 'image': 'winnow'").place())
        .isEqualTo("35adab25-1d38-353b-aea9-dfe37bcd0db6");
    String ec2 =
        "'region': 'eu-west-1', 'image': 'ami-1', 'instanceType': 'c7i.large', 'subnet': 'subnet-1', 'securityGroups': ['sg-1']";
    assertThat(settings("ec2", ec2).place()).isEqualTo("27c1ca85-3e33-3cfa-bc40-f6ff7df0152c");
  }

  @Test
  void theDefaultNamespaceIsTheOneInTheDigest() {
    assertThat(settings("kubernetes", "'image': 'winnow'").block().toMap())
        .containsEntry("namespace", "winnow");
  }

  @Test
  void aNewOrChangedDefaultMovesNothingButAGivenValueDoes() {
    assertThat(inALaterRelease(Map.of("image", "winnow"))).isEqualTo(KUBERNETES);
    assertThat(inALaterRelease(Map.of("image", "winnow", "namespace", "lab")))
        .isNotEqualTo(KUBERNETES);
    assertThat(inALaterRelease(Map.of("image", "winnow", "zone", "b"))).isNotEqualTo(KUBERNETES);
  }

  private static String inALaterRelease(Map<String, Object> block) {
    List<Option<?>> declared =
        List.of(
            Option.text("image", ""),
            Option.text("zone", "new").byDefault("any"),
            Option.text("namespace", "").byDefault("winnow"),
            Option.text("memory", "changed").byDefault("4Gi"),
            Option.section("labels", ""),
            Option.section("nodeSelector", ""),
            Option.texts("command", "changed").byDefault(List.of("winnow")));
    return PlaceDigest.of("kubernetes", "winnow", declared, Options.of("", "", block, declared));
  }

  private static FleetSettings settings(String provider, String block) {
    String section =
        "{'provider': '%1$s', 'bind': '10.0.0.1', 'price': {'perNodeHour': 1}, '%1$s': {%2$s}}";
    return FleetSettings.of(Json.readObject(section.formatted(provider, block).replace('\'', '"')));
  }
}
