package dev.winnow.internal.model.jvm;

import dev.winnow.internal.csv.InputException;
import dev.winnow.internal.csv.TextFile;
import dev.winnow.internal.model.ModelJars;
import dev.winnow.internal.model.ModelKeys;
import dev.winnow.internal.model.StudyFolder;
import dev.winnow.internal.text.Words;
import dev.winnow.model.Model;
import dev.winnow.study.Options;
import dev.winnow.study.StudyException;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Modifier;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.jar.JarFile;

/** Finds and checks the class that a study names, without running any of its code. */
final class ModelClass {
  private static final String KEY = "model.class";
  private static final long MOST_SOURCE_BYTES = 10 << 20;

  private ModelClass() {}

  /**
   * Returns the source of the model's constructors. Each belongs to a new copy of the user's
   * classes, unless the model is on the class path, where there is only one.
   */
  static Supplier<Constructor<? extends Model>> find(Options model, StudyFolder folder) {
    if (!model.has(ModelKeys.SOURCE) && !model.has(ModelKeys.JAR)) {
      Constructor<? extends Model> only = onClassPath(model.get(ModelKeys.CLASS));
      return () -> only;
    }
    List<Path> jars = ModelJars.classPath(model.find(ModelKeys.JAR).orElse(List.of()), folder);
    jars.stream().filter(Files::isRegularFile).forEach(ModelClass::checkJar);
    Map<String, byte[]> compiled =
        model.find(ModelKeys.SOURCE).map(name -> compile(folder, name, jars)).orElse(Map.of());
    String key = model.has(ModelKeys.CLASS) ? KEY : SourceCompiler.KEY;
    String name = model.find(ModelKeys.CLASS).orElseGet(() -> onlyModel(jars, compiled));
    String absent = model.has(ModelKeys.SOURCE) ? "is not in model.source" : "is not in model.jar";
    return () -> constructor(key, name, new ModelLoader(jars, compiled), absent);
  }

  private static Constructor<? extends Model> onClassPath(String name) {
    ClassLoader own = Model.class.getClassLoader();
    ClassLoader host =
        Objects.requireNonNullElse(Thread.currentThread().getContextClassLoader(), own);
    boolean hostHasIt = host.getResource(name.replace('.', '/') + ".class") != null;
    return in(hostHasIt ? host : own, name);
  }

  static Constructor<? extends Model> in(ClassLoader loader, String name) {
    return constructor(
        KEY,
        name,
        loader,
        "is not on the class path, and the study has no model.jar or model.source");
  }

  private static void checkJar(Path jar) {
    try {
      new JarFile(jar.toFile()).close();
    } catch (IOException e) {
      throw new StudyException(
          "model.jar", jar + " is not a jar (" + e.getMessage() + "). Build it again.");
    }
  }

  private static Map<String, byte[]> compile(StudyFolder folder, String name, List<Path> jars) {
    Path file = folder.file(SourceCompiler.KEY, name);
    if (ModuleLayer.boot().findModule("jdk.compiler").isEmpty()) {
      throw new StudyException(
          SourceCompiler.KEY,
          "model.source needs a compiler, and the Java at "
              + System.getProperty("java.home")
              + " has none. Point JAVA_HOME at a JDK, or give model.class and model.jar.");
    }
    try (TextFile text = TextFile.open(file, MOST_SOURCE_BYTES, null)) {
      String source = text.rest();
      List<Path> classPath = withOwnClasses(jars);
      return CompiledSources.ofUser()
          .get(
              file, source, classPath, () -> SourceCompiler.compile(name, file, source, classPath));
    } catch (InputException | URISyntaxException e) {
      throw new StudyException(SourceCompiler.KEY, String.valueOf(e.getMessage()));
    }
  }

  static List<Path> withOwnClasses(List<Path> jars) throws URISyntaxException {
    List<Path> places = new ArrayList<>(jars);
    CodeSource api = Model.class.getProtectionDomain().getCodeSource();
    if (api != null && api.getLocation().getProtocol().equals("file")) {
      places.add(Path.of(api.getLocation().toURI()));
    }
    for (String place : System.getProperty("java.class.path", "").split(File.pathSeparator, -1)) {
      if (!place.isEmpty()) {
        places.add(Path.of(place));
      }
    }
    return places;
  }

  private static String onlyModel(List<Path> jars, Map<String, byte[]> compiled) {
    List<String> models = new ArrayList<>();
    try (ModelLoader loader = new ModelLoader(jars, compiled)) {
      for (String name : compiled.keySet()) {
        Class<?> type = Class.forName(name, false, loader);
        if (Model.class.isAssignableFrom(type)
            && !Modifier.isAbstract(type.getModifiers())
            && type.getCanonicalName() != null) {
          models.add(name);
        }
      }
    } catch (IOException | ClassNotFoundException | LinkageError | SecurityException e) {
      throw new StudyException(SourceCompiler.KEY, "model.source cannot be loaded: " + e + ".");
    }
    if (models.size() != 1) {
      throw new StudyException(
          SourceCompiler.KEY,
          models.isEmpty()
              ? "no class in model.source implements " + Model.class.getName() + ". Make one do so."
              : "model.source has several models. Set model.class to "
                  + Words.either(models)
                  + ".");
    }
    return models.get(0);
  }

  private static Constructor<? extends Model> constructor(
      String key, String name, ClassLoader loader, String absent) {
    try {
      Class<?> type = Class.forName(name, false, loader);
      if (!Model.class.isAssignableFrom(type)) {
        throw new StudyException(
            key,
            "%s does not implement %s. Name a class that does."
                .formatted(name, Model.class.getName()));
      }
      if (Modifier.isAbstract(type.getModifiers())) {
        throw new StudyException(key, name + " is abstract. Name a class that can be created.");
      }
      Constructor<? extends Model> constructor =
          type.asSubclass(Model.class).getDeclaredConstructor();
      constructor.setAccessible(true);
      return constructor;
    } catch (ClassNotFoundException e) {
      throw new StudyException(
          key,
          "the class %s %s. Give its full name, such as com.acme.Line or com.acme.Outer$Inner."
              .formatted(Words.quote(name), absent));
    } catch (NoSuchMethodException e) {
      throw new StudyException(
          key,
          name
              + " has no constructor without arguments. Add one, and read model.parameters in"
              + " setUp. A nested class must be static.");
    } catch (UnsupportedClassVersionError e) {
      throw new StudyException(
          key,
          "%s was compiled for a later Java than this one. Compile it with --release %d."
              .formatted(name, Runtime.version().feature()));
    } catch (LinkageError | SecurityException e) {
      throw new StudyException(
          key, name + " cannot be loaded: " + e + ". List every jar that it needs in model.jar.");
    }
  }
}
