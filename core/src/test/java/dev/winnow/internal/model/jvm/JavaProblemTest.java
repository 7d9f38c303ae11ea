package dev.winnow.internal.model.jvm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.winnow.internal.model.BlockWriter;
import dev.winnow.internal.model.OwnModels;
import dev.winnow.internal.model.Problem;
import dev.winnow.internal.model.Simulator;
import dev.winnow.internal.model.Streams;
import dev.winnow.internal.study.ModelFiles;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.model.Design;
import dev.winnow.model.Model;
import dev.winnow.model.RandomStream;
import dev.winnow.model.Values;
import dev.winnow.study.Study;
import dev.winnow.study.StudyException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JavaProblemTest {
  private static final Streams STREAMS = new Streams(1, false);
  private static final Queue<String> EVENTS = new ConcurrentLinkedQueue<>();
  private static final String COUNTER =
      """
      package acme;
      import dev.winnow.model.*;
      public class Counter implements Model {
        static int calls;
        public double simulate(Design design, RandomStream random) { return ++calls; }
      }
      """;

  @TempDir Path folder;

  static final class Installed implements Model, AutoCloseable {
    private double scale;

    @Override
    public void setUp(Values parameters) {
      EVENTS.add("set up");
      scale = parameters.getDouble("scale");
    }

    @Override
    public double simulate(Design design, RandomStream random) {
      return scale * design.getInt("x");
    }

    @Override
    public void close() {
      EVENTS.add("closed");
    }
  }

  static final class NoModel {
    static {
      EVENTS.add("initialised");
    }

    private NoModel() {}
  }

  private Study source(String text) throws IOException {
    Files.writeString(folder.resolve("M.java"), text);
    return OwnModels.study(folder).with("model.source", "M.java");
  }

  private void jar(String text) throws Exception {
    Map<String, byte[]> classes =
        SourceCompiler.compile("", folder, text, ModelClass.withOwnClasses(List.of()));
    try (var jar = new JarOutputStream(Files.newOutputStream(folder.resolve("m.jar")))) {
      for (Map.Entry<String, byte[]> type : classes.entrySet()) {
        jar.putNextEntry(new JarEntry(type.getKey().replace('.', '/') + ".class"));
        jar.write(type.getValue());
      }
    }
  }

  private static double once(Simulator simulator) throws Exception {
    BlockWriter output = new BlockWriter(1);
    simulator.run(3, 0, 1, output);
    return output.toBlock().column(0)[0];
  }

  private static void assertRefused(Study study, String key, String... causes) {
    assertThatExceptionOfType(StudyException.class)
        .isThrownBy(() -> ResolvedStudy.of(study))
        .withMessageContainingAll(causes)
        .extracting(StudyException::key)
        .isEqualTo(key);
  }

  @ParameterizedTest
  @CsvSource({"lib", "lib/", "lib/*.jar", "lib/*", "./lib/m*.jar"})
  void aFolderOrAPatternStandsForItsJarsHereAndOnANode(String entry) throws Exception {
    jar(COUNTER);
    Path lib = Files.createDirectory(folder.resolve("lib"));
    Files.move(folder.resolve("m.jar"), lib.resolve("m-1.0.jar"));
    Files.writeString(lib.resolve("._m-1.0.jar"), "a Mac's resource fork");
    Files.writeString(lib.resolve("README"), "text");
    Study study =
        OwnModels.study(folder).with("model", Map.of("class", "acme.Counter", "jar", entry));
    ModelFiles files = ModelFiles.of(study);

    assertThat(files.files()).containsKey("lib/m-1.0.jar");
    for (Study form : List.of(study, files.portableStudy())) {
      try (Simulator simulator = ResolvedStudy.of(form).problem().newSimulator(STREAMS)) {
        assertThat(once(simulator)).isEqualTo(1);
      }
    }
    assertRefused(study.with("model.jar", "lib/x*.jar"), "model.jar", "matches no jar");
  }

  @Test
  void eachSimulatorHasItsOwnStaticFields() throws Exception {
    jar(COUNTER);
    Study fromJar =
        OwnModels.study(folder).with("model", Map.of("class", "acme.Counter", "jar", "m.jar"));
    for (Study study : List.of(fromJar, source(COUNTER))) {
      Problem problem = ResolvedStudy.of(study).problem();
      try (Simulator first = problem.newSimulator(STREAMS);
          Simulator second = problem.newSimulator(STREAMS)) {
        assertThat(List.of(once(first), once(first), once(second))).containsExactly(1.0, 2.0, 1.0);
      }
    }
  }

  @Test
  void aSourceMayUseAJarWhoseClassesComeBeforeWinnows() throws Exception {
    jar(
        "package org.apache.commons.math3.util; public class FastMath { public static int own = 7; }");
    Study study =
        source(COUNTER.replace("++calls", "org.apache.commons.math3.util.FastMath.own"))
            .with("model.jar", "m.jar");

    try (Simulator simulator = ResolvedStudy.of(study).problem().newSimulator(STREAMS)) {
      assertThat(once(simulator)).isEqualTo(7);
    }
  }

  @Test
  void aModelOnTheClassPathIsSetUpOnceAndClosedOnce() throws Exception {
    EVENTS.clear();
    Study study =
        OwnModels.study(folder)
            .with("model.class", Installed.class)
            .with("model.parameters.scale", 2);
    Problem problem = ResolvedStudy.of(study).problem();
    assertThat(EVENTS).isEmpty();

    try (Simulator simulator = problem.newSimulator(STREAMS)) {
      assertThat(once(simulator) + once(simulator)).isEqualTo(12);
      simulator.close();
    }

    assertThat(EVENTS).containsExactly("set up", "closed");
  }

  @Test
  void aClassThatIsNoModelIsNotInitialised() {
    assertRefused(
        OwnModels.study(folder).with("model.class", NoModel.class),
        "model.class",
        "does not implement dev.winnow.model.Model");
    assertThat(EVENTS).doesNotContain("initialised");
  }

  @Test
  void aFailedSetUpSaysWhatAndWhere() throws Exception {
    Study study =
        source(
                COUNTER.replace(
                    "static int calls;",
                    "int calls; public void setUp(Values p) { p.get(\"rate\"); }"))
            .with("model.parameters.rat", 1);

    assertThat(OwnModels.run(study, 1).ending().error())
        .contains("could not be set up", "has no \"rate\"", "M.java, line 4");
  }

  @Test
  void aCompileErrorGivesFileLineAndText() throws Exception {
    assertRefused(
        source(COUNTER.replace("++calls", "++cals")),
        "model.source",
        "M.java:5: cannot find symbol",
        "return ++cals;");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          static int calls; | int calls; Counter(int x) {}               | no constructor without
          static int calls; | int calls; static class B extends Counter {} | Set model.class to
          implements Model  | ''                                         | no class in model.source
          """)
  void refusesAnUnfitSource(String from, String to, String cause) throws Exception {
    assertRefused(source(COUNTER.replace(from, to)), "model.source", cause);
  }

  @Test
  void refusesAMissingClassOrABrokenJar() throws Exception {
    Study study = OwnModels.study(folder).with("model.class", "Counter");
    assertRefused(study, "model.class", "not on the class path");
    jar(COUNTER);
    assertRefused(study.with("model.jar", "m.jar"), "model.class", "is not in model.jar");
    Files.writeString(folder.resolve("m.jar"), "text");
    assertRefused(study.with("model.jar", "m.jar"), "model.jar", "is not a jar");
  }
}
