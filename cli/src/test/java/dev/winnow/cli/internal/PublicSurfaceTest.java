package dev.winnow.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.winnow.cli.internal.console.Console;
import dev.winnow.internal.text.Formats;
import dev.winnow.model.Model;
import dev.winnow.study.Study;
import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.config.Options;
import japicmp.model.JApiClass;
import japicmp.output.stdout.StdoutOutputGenerator;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javassist.ClassPool;
import javassist.CtClass;
import javassist.CtMethod;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;

/**
 * What programs and scripts may rely on: all that a release had. Today's {@code api.jar} and {@code
 * flags.txt} are left in {@code target}, to be frozen with the next one.
 */
class PublicSurfaceTest {
  private static final Path API = Path.of("target", "api.jar");
  private static final Pattern CLASS_NAME = Pattern.compile("([a-z]\\w*\\.)+[A-Z][\\w$]*");
  private static final Pattern ALLOWED =
      Pattern.compile("(java|dev\\.winnow|com\\.hazelcast\\.core|io\\.micrometer\\.core)\\.");

  private static List<? extends Class<?>> classes;

  @TempDir Path folder;

  @BeforeAll
  static void gatherTheClassesOutsideInternalPackages() throws Exception {
    classes =
        new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests())
                .withImportOption(location -> !location.contains("/internal/"))
                .importPackages("dev.winnow")
                .stream()
                .map(JavaClass::reflect)
                .toList();
    writeJar(API, new ClassPool(true));
  }

  static Stream<Path> releasedClasses() {
    return ReleasedFolder.named("api.jar").map(ReleasedFolder::path);
  }

  static Stream<Path> releasedFlags() {
    return ReleasedFolder.named("flags.txt").map(ReleasedFolder::path);
  }

  @ParameterizedTest
  @MethodSource("releasedClasses")
  void programsForAReleaseStillLinkAndCompile(Path released) {
    List<JApiClass> broken = broken(released, API);

    assertThat(broken).withFailMessage(() -> describe(broken)).isEmpty();
  }

  @Test
  void theComparisonNoticesALostMethodAndANewAbstractOne() throws Exception {
    ClassPool pool = new ClassPool(true);
    CtClass study = pool.get(Study.class.getName());
    study.removeMethod(study.getDeclaredMethod("toJson"));
    CtClass model = pool.get(Model.class.getName());
    model.addMethod(new CtMethod(CtClass.voidType, "reset", new CtClass[0], model));
    Path changed = writeJar(folder.resolve("changed.jar"), pool);

    assertThat(broken(releasedClasses().findFirst().orElseThrow(), changed))
        .extracting(JApiClass::getFullyQualifiedName)
        .contains(Study.class.getName(), Model.class.getName());
  }

  @Test
  void theApiNamesNoInternalClassAndNoLibraryButTheHostsOwn() {
    assertThat(classes.stream().filter(PublicSurfaceTest::isVisible))
        .isNotEmpty()
        .allSatisfy(type -> assertThat(leaks(type)).as(type.getName()).isEmpty());
  }

  @Test
  void aLeakIsNoticedInASupertypeATypeArgumentAndAProtectedMember() {
    assertThat(leaks(Leaky.class))
        .contains(Formats.class.getName(), Console.class.getName(), CommandLine.class.getName());
  }

  abstract static class Leaky implements Comparable<Formats> {
    public abstract List<Console> consoles();

    protected abstract void take(CommandLine library);
  }

  @ParameterizedTest
  @MethodSource("releasedFlags")
  void theCommandsAndFlagsOfAReleaseStillExist(Path released) throws IOException {
    List<String> today = flags(Cli.parser(Console.ofProcess(), "")).sorted().toList();
    Files.write(Path.of("target", "flags.txt"), today);

    assertThat(spellings(today)).containsAll(spellings(Files.readAllLines(released)));
  }

  private static List<JApiClass> broken(Path released, Path today) {
    JarArchiveComparatorOptions options = new JarArchiveComparatorOptions();
    options.setNoAnnotations(true);
    return new JarArchiveComparator(options)
            .compare(
                new JApiCmpArchive(released.toFile(), ""), new JApiCmpArchive(today.toFile(), ""))
            .stream()
            .filter(type -> !type.isBinaryCompatible() || !type.isSourceCompatible())
            .toList();
  }

  private static String describe(List<JApiClass> broken) {
    Options options = Options.newDefault();
    options.setOutputOnlyModifications(true);
    return new StdoutOutputGenerator(options, new ArrayList<>(broken)).generate();
  }

  private static Path writeJar(Path jar, ClassPool pool) throws Exception {
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
      for (Class<?> type : classes) {
        out.putNextEntry(new JarEntry(type.getName().replace('.', '/') + ".class"));
        out.write(pool.get(type.getName()).toBytecode());
      }
    }
    return jar;
  }

  private static boolean isVisible(Class<?> type) {
    return (type.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0
        && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
  }

  /** Returns the classes that a type shows to its users and should not. */
  private static List<String> leaks(Class<?> type) {
    Stream<String> members =
        Stream.of(
                Arrays.stream(type.getDeclaredConstructors()).map(Constructor::toGenericString),
                Arrays.stream(type.getDeclaredFields()).map(Field::toGenericString),
                Arrays.stream(type.getDeclaredMethods()).map(Method::toGenericString))
            .flatMap(lines -> lines)
            .filter(line -> line.startsWith("public ") || line.startsWith("protected "));
    Stream<String> supertypes =
        Stream.concat(
                Stream.ofNullable(type.getGenericSuperclass()),
                Arrays.stream(type.getGenericInterfaces()))
            .map(Type::getTypeName);
    return Stream.of(Stream.of(type.toGenericString()), supertypes, members)
        .flatMap(lines -> lines)
        .flatMap(line -> CLASS_NAME.matcher(line).results().map(MatchResult::group))
        .filter(name -> name.contains(".internal.") || !ALLOWED.matcher(name).lookingAt())
        .toList();
  }

  private static Stream<String> flags(CommandLine command) {
    String name = command.getCommandSpec().qualifiedName();
    return Stream.concat(
        command.getCommandSpec().options().stream()
            .filter(option -> !option.hidden() && !option.inherited())
            .map(option -> name + " " + String.join(" ", option.names())),
        command.getSubcommands().values().stream()
            .flatMap(
                sub -> Stream.concat(Stream.of(sub.getCommandSpec().qualifiedName()), flags(sub))));
  }

  /** Gives each of a flag's names a line of its own, so that it may gain another. */
  private static List<String> spellings(List<String> lines) {
    List<String> spellings = new ArrayList<>();
    for (String line : lines) {
      List<String> parts = List.of(line.split(" (?=-)"));
      spellings.add(parts.get(0));
      parts.stream().skip(1).forEach(name -> spellings.add(parts.get(0) + " " + name));
    }
    return spellings;
  }
}
