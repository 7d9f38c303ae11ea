package dev.winnow.internal.model.exec;

import dev.winnow.internal.model.ModelKeys;
import dev.winnow.internal.model.StudyFolder;
import dev.winnow.study.Options;
import dev.winnow.study.StudyException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * What a replication's folder starts with. They are copies, not links, so that a program that
 * writes to its input can spoil neither the original nor another replication. Thread-safe.
 */
final class InputFiles {
  private static final String KEY = "model.templates";
  private static final int MOST_TEMPLATE_BYTES = 64 << 20;

  private record TemplateFile(String name, Template text, Charset charset, boolean executable) {}

  private final List<TemplateFile> templates = new ArrayList<>();
  private final Map<String, Path> copies;
  private final List<Path> folders;
  private final boolean hasExecutables;

  InputFiles(
      Options model, StudyFolder folder, Map<String, Path> files, Placeholders placeholders) {
    copies = new TreeMap<>(files);
    hasExecutables = copies.values().stream().anyMatch(Files::isExecutable);
    folders =
        copies.keySet().stream()
            .flatMap(name -> Stream.ofNullable(Path.of(name).getParent()))
            .distinct()
            .toList();
    // An old result, left in the study's folder, could be taken for the program's answer.
    ModelKeys.read(model)
        .find(ModelKeys.RESULT_FILE)
        .flatMap(folder::resolve)
        .map(folder::nameOf)
        .ifPresent(copies::remove);
    for (String given : model.find(ModelKeys.TEMPLATES).orElse(List.of())) {
      Path file = folder.file(KEY, given);
      String name = folder.nameOf(file);
      copies.remove(name);
      templates.add(read(name, file, placeholders));
    }
  }

  boolean isTemplate(String name) {
    return templates.stream().anyMatch(template -> template.name.equals(name));
  }

  boolean hasExecutables() {
    return hasExecutables;
  }

  /** Returns the names of the placeholders in all templates. */
  Stream<String> placeholders() {
    return templates.stream().flatMap(template -> template.text.names().stream());
  }

  void writeTo(Path folder, Function<String, String> values) throws IOException {
    for (Path inner : folders) {
      Files.createDirectories(folder.resolve(inner));
    }
    for (Map.Entry<String, Path> copy : copies.entrySet()) {
      Files.copy(
          copy.getValue(), folder.resolve(copy.getKey()), StandardCopyOption.COPY_ATTRIBUTES);
    }
    for (TemplateFile template : templates) {
      Path file = folder.resolve(template.name);
      Files.writeString(file, template.text.fill(values), template.charset);
      if (template.executable) {
        file.toFile().setExecutable(true);
      }
    }
  }

  private static TemplateFile read(String name, Path file, Placeholders placeholders) {
    try {
      if (Files.size(file) > MOST_TEMPLATE_BYTES) {
        throw new StudyException(
            KEY, name + " is over 64 MB. Move what does not change to a file in model.files.");
      }
      byte[] bytes = Files.readAllBytes(file);
      Charset charset = charsetOf(bytes);
      Template text = placeholders.parse(new String(bytes, charset), KEY, name);
      return new TemplateFile(name, text, charset, Files.isExecutable(file));
    } catch (IOException e) {
      throw new StudyException(KEY, name + " cannot be read (" + e + "). Check its permissions.");
    }
  }

  /** Returns an encoding that gives the same bytes back, with their mark and their line ends. */
  private static Charset charsetOf(byte[] bytes) {
    int mark = bytes.length < 2 ? 0 : Short.toUnsignedInt(ByteBuffer.wrap(bytes).getShort());
    if (mark == 0xFFFE || mark == 0xFEFF) {
      return mark == 0xFFFE ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE;
    }
    try {
      StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes));
      return StandardCharsets.UTF_8;
    } catch (CharacterCodingException e) {
      return StandardCharsets.ISO_8859_1;
    }
  }
}
