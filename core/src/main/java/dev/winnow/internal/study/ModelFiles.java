package dev.winnow.internal.study;

import dev.winnow.internal.model.ModelJars;
import dev.winnow.internal.model.ModelKeys;
import dev.winnow.internal.model.StudyFolder;
import dev.winnow.internal.text.Words;
import dev.winnow.study.Option;
import dev.winnow.study.Options;
import dev.winnow.study.Study;
import dev.winnow.study.StudyException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The files that a study needs, found without reading, loading or running any of them.
 *
 * <p>To run the study elsewhere, copy each of {@link #files} to its name in an empty folder,
 * keeping its executable bit, and run {@link #portableStudy} in that folder.
 */
public final class ModelFiles {
  /** Holds the copies of jars, sources and designs that lie outside the study's folder. */
  private static final String OUTSIDE = ".outside/";

  private static final String DIR = "{dir}/";

  private final StudyFolder folder;
  private final SortedMap<String, Path> files = new TreeMap<>();
  private final SortedMap<String, Path> besideProgram = new TreeMap<>();
  private final Study portableStudy;
  private int outside;

  private ModelFiles(Study study) {
    folder = StudyFolder.of(study);
    Options top = StudyKeys.check(study);
    Map<String, Object> values = new LinkedHashMap<>(top.toMap());
    values.put("model", gatherModel(ModelKeys.model(top.get(StudyKeys.MODEL))));
    top.find(StudyKeys.SYSTEMS)
        .ifPresent(systems -> values.put("systems", gatherSystems(ModelKeys.systems(systems))));
    portableStudy = Study.of(values).inDirectory(study.directory());
  }

  /** Throws a {@link StudyException} for a malformed section or a missing file. */
  public static ModelFiles of(Study study) {
    return new ModelFiles(study);
  }

  /**
   * Tells whether the study brings code of its own: a jar, a source file or a program. A built-in
   * problem does not, nor does a bare {@code class}, which must be on the class path already. This
   * does not touch the file system.
   */
  public static boolean runsUsersCode(Study study) {
    Options model = ModelKeys.model(StudyKeys.check(study).get(StudyKeys.MODEL));
    return Stream.of(ModelKeys.JAR, ModelKeys.SOURCE, ModelKeys.COMMAND, ModelKeys.EXEC)
        .anyMatch(model::has);
  }

  /** Refuses a model that exists only as an object in this JVM. */
  public static void requireSendable(Study study) {
    if (ModelKeys.model(StudyKeys.check(study).get(StudyKeys.MODEL)).has(ModelKeys.SUPPLIED)) {
      throw new StudyException(
          "model.supplied",
          "a lambda or an object cannot be sent to a cluster. Make the model a class with a constructor without arguments, and give model(TheModel.class); or run the study on a ThreadRunner.");
    }
  }

  /**
   * Returns the regular files by their names in the rebuilt folder. A name is relative, has forward
   * slashes and never leads out of the folder.
   */
  public SortedMap<String, Path> files() {
    return Collections.unmodifiableSortedMap(files);
  }

  /**
   * Returns those of the files that {@code model.exec} finds in its working folder: the listed
   * ones, the templates, and those that its arguments name.
   */
  public SortedMap<String, Path> besideProgram() {
    return Collections.unmodifiableSortedMap(besideProgram);
  }

  /** Returns the study with each of its files under its name in {@link #files}. */
  public Study portableStudy() {
    return portableStudy;
  }

  /** Tells whether the study names a jar, source or designs file outside its own folder. */
  public boolean reachesOutside() {
    return outside > 0;
  }

  private Map<String, Object> gatherModel(Options model) {
    if (model.has(ModelKeys.COMMAND) || model.has(ModelKeys.EXEC)) {
      folder.requireExists();
    }
    Map<String, Object> section = new LinkedHashMap<>(model.toMap());
    model
        .find(ModelKeys.SOURCE)
        .ifPresent(name -> section.put("source", addFile("model.source", name)));
    model.find(ModelKeys.JAR).ifPresent(names -> section.put("jar", addJars(names)));
    model
        .find(ModelKeys.COMMAND)
        .ifPresent(words -> section.put("command", words.stream().map(this::addWord).toList()));
    model.find(ModelKeys.EXEC).ifPresent(words -> section.put("exec", addExec(words)));
    for (Option<List<String>> list : List.of(ModelKeys.FILES, ModelKeys.TEMPLATES)) {
      String key = model.key(list);
      model
          .find(list)
          .map(names -> names.stream().map(name -> addListed(key, name)).toList())
          .ifPresent(names -> section.put(list.name(), names));
    }
    return section;
  }

  private Map<String, Object> gatherSystems(Options systems) {
    Map<String, Object> section = new LinkedHashMap<>(systems.toMap());
    systems
        .find(ModelKeys.FILE)
        .ifPresent(name -> section.put("file", addFile("systems.file", name)));
    return section;
  }

  private String addFile(String key, String name) {
    return add(key, folder.file(key, name));
  }

  private List<String> addJars(List<String> entries) {
    return ModelJars.named(entries, folder).stream().map(jar -> add("model.jar", jar)).toList();
  }

  /** The model opens these by name, so they cannot be moved. */
  private String addListed(String key, String name) {
    Path place = folder.existing(key, name);
    if (!folder.contains(place)) {
      throw new StudyException(
          key,
          "%s names %s, which is outside the study's folder. Move it, or a link to it, into %s."
              .formatted(key, Words.quote(name), folder.path()));
    }
    besideProgram.putAll(filesAt(key, place, folder.nameOf(place)));
    return add(key, place);
  }

  private List<String> addExec(List<String> words) {
    return IntStream.range(0, words.size())
        .mapToObj(i -> addExecWord(words.get(i), i == 0))
        .toList();
  }

  /** As {@link #addWord}, but the program runs elsewhere, and reaches this folder as {dir}. */
  private String addExecWord(String word, boolean program) {
    int anchor = word.indexOf(DIR);
    int start = anchor >= 0 ? anchor + DIR.length() : startOfName(word);
    String name = word.substring(start);
    Optional<Path> place =
        folder
            .resolve(name)
            .filter(found -> folder.contains(found) && !found.equals(folder.path()))
            .filter(found -> anchor >= 0 ? Files.exists(found) : Files.isRegularFile(found));
    if (place.isEmpty()) {
      return word;
    }
    String inside = add("model.exec", place.get());
    if (anchor < 0 && Path.of(name).isAbsolute()) {
      return word.substring(0, start) + DIR + inside;
    }
    if (anchor < 0 && !program) {
      besideProgram.put(inside, place.get());
    }
    return word;
  }

  private static int startOfName(String word) {
    return word.startsWith("-") ? word.indexOf('=') + 1 : 0;
  }

  /** Takes a word such as {@code model.py} or {@code --data=demand.csv} if it names a file here. */
  private String addWord(String word) {
    int start = startOfName(word);
    String name = word.substring(start);
    Optional<Path> file =
        folder.resolve(name).filter(folder::contains).filter(Files::isRegularFile);
    if (file.isEmpty()) {
      return word;
    }
    String inside = add("model.command", file.get());
    boolean portable = name.equals(inside) || name.equals("./" + inside);
    return portable ? word : word.substring(0, start) + "./" + inside;
  }

  private String add(String key, Path place) {
    String name =
        folder.contains(place)
            ? folder.nameOf(place)
            : OUTSIDE + outside++ + "/" + place.getFileName();
    files.putAll(filesAt(key, place, name));
    return name;
  }

  /** Returns a file, or the files in a folder, as they are called if the place has that name. */
  private static Map<String, Path> filesAt(String key, Path place, String name) {
    if (Files.isRegularFile(place)) {
      return Map.of(name, place);
    }
    StudyFolder root = new StudyFolder(place);
    String prefix = name.equals(".") ? "" : name + "/";
    try (Stream<Path> tree = Files.walk(place, FileVisitOption.FOLLOW_LINKS)) {
      return tree.filter(Files::isRegularFile)
          .collect(Collectors.toMap(file -> prefix + root.nameOf(file), file -> file));
    } catch (IOException | UncheckedIOException e) {
      throw new StudyException(
          key, "the files in " + place + " cannot be listed (" + e + "). Name them one by one.");
    }
  }
}
