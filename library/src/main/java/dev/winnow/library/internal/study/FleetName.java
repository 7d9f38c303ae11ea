package dev.winnow.library.internal.study;

import dev.winnow.internal.text.Trees;
import dev.winnow.study.Study;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;

/** Names a fleet after its study file, so that {@code fleet down} spares every other study's. */
final class FleetName {
  private static final int LONGEST_STEM = 40;
  private static final int DIGITS = 8;

  private FleetName() {}

  /** Returns the study with a {@code fleet.name}, if it has a fleet. */
  static Study fill(Study study, Path file) {
    for (Map.Entry<String, Object> entry : study.toMap().entrySet()) {
      if (entry.getKey().equalsIgnoreCase("fleet")
          && entry.getValue() instanceof Map
          && Trees.asMap(entry.getValue()).keySet().stream().noneMatch("name"::equalsIgnoreCase)) {
        return study.with(entry.getKey() + ".name", of(study.directory(), file));
      }
    }
    return study;
  }

  private static String of(Path folder, Path file) {
    String name = String.valueOf(file.getFileName());
    String owner = System.getProperty("user.name") + ":" + folder.resolve(name);
    String digest = UUID.nameUUIDFromBytes(owner.getBytes(StandardCharsets.UTF_8)).toString();
    String stem =
        name.toLowerCase(Locale.ROOT).replaceFirst("\\.[^.]*$", "").replaceAll("[^a-z0-9]+", "-");
    String cut = stem.substring(0, Math.min(stem.length(), LONGEST_STEM));
    return (cut + "-" + digest.substring(0, DIGITS)).replaceFirst("^-+", "");
  }
}
