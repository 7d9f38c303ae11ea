package dev.winnow.cloud.internal.remote;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs the image script with a package manager that only pretends. */
@DisabledOnOs(OS.WINDOWS)
class MakeNodeTest {
  @ParameterizedTest
  @CsvSource({"apt-get, openjdk-17-jdk-headless", "dnf, java-17-openjdk-devel"})
  void replacesAnOldJdkAndInstallsWinnow(String manager, String jdk, @TempDir Path folder)
      throws Exception {
    Sandbox machine = new Sandbox(folder);
    for (String tool : List.of("chmod", "cp", "dirname", "env", "mkdir", "rm")) {
      machine.program(tool, "exec /usr/bin/env PATH=/usr/bin:/bin " + tool + " \"$@\"");
    }
    machine.program("javac", "if [ -f jdk ]; then echo javac 17.0.9; else echo javac 11.0.2; fi");
    machine.program(
        manager,
        "case $* in update*) ;; *" + jdk + ") : >jdk ;; *python3) : >python ;; *) exit 1 ;; esac");
    Path unpacked = folder.resolve("unpacked");
    Files.createDirectories(unpacked.resolve("lib"));
    new Sandbox(Files.createDirectory(unpacked.resolve("bin"))).program("winnow", "echo winnow 1");
    Files.copy(
        Path.of("../cloud/deploy/make-node.sh"),
        Files.createDirectories(unpacked.resolve("cloud/deploy")).resolve("make-node.sh"));
    Path cloudInit = Files.createDirectories(folder.resolve("root/etc/cloud/cloud.cfg.d"));

    String printed =
        machine.run(
            "/bin/sh unpacked/cloud/deploy/make-node.sh python3",
            List.of(),
            Map.of(
                "DESTDIR",
                folder.resolve("root").toString(),
                "WINNOW_BOOT_PATH",
                folder.toString()));
    assertThat(printed).isEqualTo("winnow 1\nThis machine is ready to be saved as an image.\n");
    assertThat(List.of("jdk", "python", "root/opt/winnow/lib"))
        .allMatch(name -> Files.exists(folder.resolve(name)));
    assertThat(cloudInit.resolve("99-winnow.cfg")).content().contains("repo_upgrade: none");
  }
}
