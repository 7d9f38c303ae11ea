package dev.winnow.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.hazelcast.config.Config;
import com.hazelcast.config.YamlConfigBuilder;
import com.hazelcast.core.Hazelcast;
import com.hazelcast.core.HazelcastInstance;
import dev.winnow.StudyBuilder;
import dev.winnow.hazelcast.Winnow;
import dev.winnow.hazelcast.internal.config.Configs;
import dev.winnow.hazelcast.internal.config.NodeSettings;
import dev.winnow.hazelcast.internal.server.EmbeddedMember;
import dev.winnow.study.Result;
import dev.winnow.study.Study;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.tools.ToolProvider;

/** Runs the manual's blocks that belong in the reader's own Hazelcast application. */
final class ManualApplication {
  private static final String SOURCE =
      """
      import dev.winnow.hazelcast.*;

      public class Application {
        public static void use(com.hazelcast.core.HazelcastInstance member,
            io.micrometer.core.instrument.MeterRegistry registry) {
          %s
        }
      }
      """;

  private final Path folder;

  ManualApplication(Path folder) {
    this.folder = folder;
  }

  /** Runs a study on a member with these settings, which is alone on loopback. */
  void configure(String yaml) throws Exception {
    Path secret = Files.writeString(folder.resolve("secret"), "the secret of this manual's reader");
    byte[] bytes = yaml.replace("/etc/winnow/secret", secret.toString()).getBytes(UTF_8);
    Config config = new YamlConfigBuilder(new ByteArrayInputStream(bytes)).build();
    Config alone = Configs.solitary(NodeSettings.of(1));
    config.setClusterName(alone.getClusterName()).setNetworkConfig(alone.getNetworkConfig());
    config.getProperties().putAll(alone.getProperties());
    HazelcastInstance member = Hazelcast.newHazelcastInstance(config);
    try {
      Study study = StudyBuilder.create().builtin("normal").delta(0.5).seed(1).build();
      assertThat(Winnow.on(member).submit(study).result().status())
          .isEqualTo(Result.Status.COMPLETED);
      assertThat(NodeSettings.of(member).threads())
          .hasToString(config.getProperty("winnow.threads"));
    } finally {
      member.getLifecycleService().terminate();
    }
  }

  /** Runs statements that must leave Winnow's metrics of a {@code member} in a {@code registry}. */
  void bindMetrics(String statements) throws Exception {
    Path source =
        Files.writeString(folder.resolve("Application.java"), SOURCE.formatted(statements));
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    String classPath = System.getProperty("java.class.path");
    int code =
        ToolProvider.getSystemJavaCompiler()
            .run(null, errors, errors, "-proc:none", "-cp", classPath, source.toString());
    assertThat(code).as(errors.toString(UTF_8)).isZero();

    MeterRegistry registry = new SimpleMeterRegistry();
    URL[] classes = {folder.toUri().toURL()};
    try (URLClassLoader loader = new URLClassLoader(classes, getClass().getClassLoader());
        EmbeddedMember member = EmbeddedMember.start(1)) {
      loader
          .loadClass("Application")
          .getMethod("use", HazelcastInstance.class, MeterRegistry.class)
          .invoke(null, member.hazelcast(), registry);
      assertThat(registry.get("winnow.node.threads").gauge().value()).isOne();
    }
  }
}
