package dev.winnow.cloud.internal.remote;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.winnow.cloud.internal.fleet.FleetSettings;
import dev.winnow.internal.text.Json;
import dev.winnow.study.StudyException;
import java.io.File;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.dataformat.yaml.YAMLMapper;

class RemoteSettingsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ec2        | region         | "example.com/"           | like eu-west-1
          ec2        | image          | "ubuntu"                 | like ami-
          ec2        | instanceType   | "large"                  | like c7i.xlarge
          ec2        | subnet         | "vpc-0a"                 | like subnet-
          ec2        | securityGroups | []                       | a list of ids
          ec2        | securityGroups | ["default"]              | a list of ids
          ec2        | tags           | {"winnow-fleet": "x"}    | Winnow's own
          ec2        | tags           | {"AWS:x": "x"}           | start with aws:
          ec2        | tags           | {"version": 1.10}        | values are text
          ec2        | command        | []                       | a program
          kubernetes | image          | "a\\nkind: Secret"       | without spaces
          kubernetes | namespace      | "../kube-system"         | lower-case
          kubernetes | memory         | "512m"                   | like 512Mi
          kubernetes | labels         | {"team": "a,b=c"}        | Kubernetes labels
          kubernetes | labels         | {"winnow-node": "x"}     | Winnow's own
          kubernetes | nodeSelector   | {"a b": "c"}             | Kubernetes labels
          kubernetes | command        | ["a\\u0000b"]            | NUL
          """)
  void namesTheKeyAndTheRemedy(String provider, String key, String json, String remedy) {
    Map<String, Object> change = Json.readObject("{\"" + key + "\": " + json + "}");
    assertThatThrownBy(() -> Sections.settings(provider, "test", change))
        .isInstanceOf(StudyException.class)
        .hasMessageContainingAll("fleet." + provider + "." + key, remedy);
  }

  @ParameterizedTest
  @CsvSource({"ec2,region", "kubernetes,image"})
  void asksForWhatIsMissing(String provider, String key) {
    Map<String, Object> section = Sections.section(provider, "test", Map.of());
    section.remove(provider);
    assertThatThrownBy(() -> FleetSettings.of(section))
        .hasMessageContaining("needs fleet." + provider + "." + key);
  }

  @ParameterizedTest
  @CsvSource({"ec2,minimum,59s", "ec2,increment,1ms", "ec2,shutdown,1s", "kubernetes,shutdown,1s"})
  void refusesTermsThatUnderstateTheBill(String provider, String term, String value) {
    Map<String, Object> section = Sections.section(provider, "test", Map.of());
    section.put("price", Map.of("perNodeHour", 0.17, term, value));
    assertThatThrownBy(() -> FleetSettings.of(section))
        .hasMessageContaining("fleet.price." + term + " would understate the bill");
  }

  @ParameterizedTest
  @ValueSource(strings = {"ec2", "kubernetes"})
  void acceptsTheExampleInTheManual(String provider) throws Exception {
    String page = Files.readString(Path.of("../docs/" + provider + ".md"));
    String example = page.split("```yaml\n", 2)[1].split("```", 2)[0];
    String json = new YAMLMapper().readTree(example).get("fleet").toString();
    assertThat(FleetSettings.of(Json.readObject(json)).providerName()).isEqualTo(provider);
  }

  @ParameterizedTest
  @ValueSource(strings = {"ec2", "kubernetes"})
  void checksAStudyWithoutTheClientLibraries(String provider) throws Exception {
    List<URL> rest = new ArrayList<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator)) {
      if (!entry.contains("awssdk") && !entry.contains("fabric8")) {
        rest.add(Path.of(entry).toUri().toURL());
      }
    }
    try (URLClassLoader loader =
        new URLClassLoader(rest.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
      assertThat(loader.getResource("io/fabric8/kubernetes/client/Config.class")).isNull();
      assertThat(loader.getResource("software/amazon/awssdk/regions/Region.class")).isNull();
      Class<?> type = loader.loadClass(FleetSettings.class.getName());
      Object settings =
          type.getMethod("of", Map.class).invoke(null, Sections.section(provider, "a", Map.of()));
      assertThat(type.getMethod("providerName").invoke(settings)).isEqualTo(provider);
    }
  }
}
