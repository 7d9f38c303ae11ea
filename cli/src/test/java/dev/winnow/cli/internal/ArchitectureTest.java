package dev.winnow.cli.internal;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The directions in which code may depend. It lives here because this module sees all others. */
class ArchitectureTest {
  private static final String CLI = "dev.winnow.cli..";
  private static final String CLOUD = "dev.winnow.cloud..";
  private static final String LIBRARY = "dev.winnow.library..";
  private static final String PLUGIN = "dev.winnow.hazelcast..";
  private static final String[] PROCEDURES = {
    "dev.winnow.procedure..", "dev.winnow.internal.procedure.."
  };

  private static JavaClasses product;

  @BeforeAll
  static void importClasses() {
    ArchConfiguration.get().setResolveMissingDependenciesFromClassPath(false);
    product =
        new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .withImportOption(location -> !location.contains("/test-classes/"))
            .importPackages("dev.winnow");
  }

  @Test
  void dependenciesPointFromTheCommandLineThroughCloudAndThePluginToTheCore() {
    onlyUsedBy(CLI, CLI);
    onlyUsedBy(LIBRARY, CLI, CLOUD, LIBRARY);
    onlyUsedBy(CLOUD, CLI, CLOUD);
    onlyUsedBy(PLUGIN, CLI, CLOUD, PLUGIN);
  }

  @Test
  void noPackagesFormACycle() {
    slices().matching("dev.winnow.(**)").should().beFreeOfCycles().check(product);
  }

  @Test
  void theCoreHasNoHazelcastAndNoNetwork() {
    onlyUsedBy("com.hazelcast..", CLI, CLOUD, PLUGIN);
    noClasses()
        .that()
        .resideOutsideOfPackages(CLI, CLOUD, PLUGIN)
        .should()
        .dependOnClassesThat()
        .haveNameMatching(
            "java\\.n(et|io\\.channels)\\..*(Socket|Address|Connection|Http).*|com\\.sun\\.net\\..*")
        .check(product);
  }

  @Test
  void aHostNeedsMicrometerOnlyIfItAsksForMetrics() {
    String metrics = "dev.winnow.hazelcast.internal.metrics";
    noClasses()
        .that()
        .resideOutsideOfPackage(metrics)
        .and()
        .haveNameNotMatching(".*\\.(WinnowMetrics|MetricsPort)")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("io.micrometer..", metrics)
        .check(product);
  }

  @Test
  void proceduresKnowNoThreadsClocksOrEngine() {
    noClasses()
        .that()
        .resideInAnyPackage(PROCEDURES)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "dev.winnow.internal.engine..",
            "java.util.concurrent..",
            "java.time..",
            "java.nio..",
            "io.micrometer..")
        .orShould()
        .dependOnClassesThat()
        .belongToAnyOf(Thread.class)
        .orShould()
        .callMethod(System.class, "nanoTime")
        .orShould()
        .callMethod(System.class, "currentTimeMillis")
        .check(product);
  }

  @Test
  void theCommandLineHasNoPublicApi() {
    classes()
        .that()
        .resideInAPackage(CLI)
        .should()
        .resideInAPackage("dev.winnow.cli.internal..")
        .check(product);
  }

  private static void onlyUsedBy(String used, String... users) {
    noClasses()
        .that()
        .resideOutsideOfPackages(users)
        .should()
        .dependOnClassesThat()
        .resideInAPackage(used)
        .check(product);
  }
}
