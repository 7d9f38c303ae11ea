package dev.winnow.cli.internal.cluster;

import dev.winnow.hazelcast.internal.config.Configs;
import dev.winnow.hazelcast.internal.signing.Secret;
import dev.winnow.study.WinnowException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * {@code --cluster} and {@code --secret-file}, which nodes and submitters share. A picocli mixin.
 */
public final class AccessOptions {
  static final String CLUSTER_HELP =
      "The cluster's name. Default: " + Configs.DEFAULT_CLUSTER + ".";

  @Option(names = "--cluster", paramLabel = "NAME", description = CLUSTER_HELP)
  String cluster = Configs.DEFAULT_CLUSTER;

  @Option(
      names = "--secret-file",
      paramLabel = "FILE",
      description = "Holds the secret that signs code. Default: the variable WINNOW_SECRET.")
  @Nullable Path secretFile;

  public String cluster() {
    return checkName(cluster);
  }

  public Secret secret() {
    try {
      return secretFile == null ? Secret.fromEnvironment() : Secret.read(secretFile);
    } catch (IllegalArgumentException e) {
      throw WinnowException.badInput(String.valueOf(e.getMessage()));
    }
  }

  static String checkName(String cluster) {
    if (cluster.isBlank()) {
      throw WinnowException.badInput("--cluster is empty. Give a name, or leave the option out.");
    }
    return cluster;
  }
}
