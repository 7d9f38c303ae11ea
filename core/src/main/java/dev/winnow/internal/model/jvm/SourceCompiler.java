package dev.winnow.internal.model.jvm;

import dev.winnow.study.StudyException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;

/** Compiles one source file in memory. Loading this class takes a JDK. */
final class SourceCompiler {
  static final String KEY = "model.source";

  private static final int MOST_ERRORS_SHOWN = 5;

  private SourceCompiler() {}

  /** Returns the class files by binary name; {@code name} stands for the file in messages. */
  static Map<String, byte[]> compile(String name, Path file, String text, List<Path> classPath) {
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
    Map<String, byte[]> classes = new TreeMap<>();
    try (StandardJavaFileManager disk =
        compiler.getStandardFileManager(diagnostics, Locale.ROOT, StandardCharsets.UTF_8)) {
      disk.setLocation(StandardLocation.SOURCE_PATH, List.of());
      disk.setLocationFromPaths(StandardLocation.CLASS_PATH, classPath);
      // Without -proc:none, checking a study would run the annotation processors in its jars.
      List<String> flags = List.of("-g", "-proc:none", "-nowarn", "-Xdiags:compact");
      JavaFileManager memory = new Memory(disk, classes);
      List<Source> sources = List.of(new Source(file, text));
      if (!compiler
          .getTask(Writer.nullWriter(), memory, diagnostics, flags, null, sources)
          .call()) {
        throw new StudyException(KEY, describe(name, text, diagnostics));
      }
    } catch (IOException e) {
      throw new StudyException(KEY, name + " could not be compiled: " + e + ".");
    }
    return classes;
  }

  private static String describe(
      String name, String text, DiagnosticCollector<JavaFileObject> diagnostics) {
    List<String> lines = text.lines().toList();
    var errors =
        diagnostics.getDiagnostics().stream()
            .filter(found -> found.getKind() == Diagnostic.Kind.ERROR)
            .toList();
    StringBuilder message = new StringBuilder(name + " does not compile:");
    for (Diagnostic<?> error : errors.subList(0, Math.min(errors.size(), MOST_ERRORS_SHOWN))) {
      int line = (int) error.getLineNumber();
      message.append("\n  ").append(line > 0 ? name + ":" + line : name).append(": ");
      message.append(error.getMessage(Locale.ROOT).replace("\n", "\n  "));
      if (line > 0 && line <= lines.size()) {
        message.append("\n    | ").append(lines.get(line - 1).strip());
      }
    }
    if (errors.size() > MOST_ERRORS_SHOWN) {
      message.append("\n  and ").append(errors.size() - MOST_ERRORS_SHOWN).append(" more");
    }
    return message.toString();
  }

  private static final class Source extends SimpleJavaFileObject {
    private final String text;

    Source(Path file, String text) {
      super(file.toUri(), Kind.SOURCE);
      this.text = text;
    }

    @Override
    public CharSequence getCharContent(boolean ignoreEncodingErrors) {
      return text;
    }

    /** As with {@code java Model.java}, the file need not be named after its public class. */
    @Override
    public boolean isNameCompatible(String simpleName, Kind kind) {
      return kind == Kind.SOURCE && !simpleName.endsWith("-info");
    }
  }

  private static final class Memory extends ForwardingJavaFileManager<JavaFileManager> {
    private final Map<String, byte[]> classes;

    Memory(JavaFileManager disk, Map<String, byte[]> classes) {
      super(disk);
      this.classes = classes;
    }

    @Override
    public JavaFileObject getJavaFileForOutput(
        Location location, String className, JavaFileObject.Kind kind, FileObject sibling) {
      return new SimpleJavaFileObject(URI.create("memory:/" + classes.size()), kind) {
        @Override
        public OutputStream openOutputStream() {
          return new ByteArrayOutputStream() {
            @Override
            public void close() {
              classes.put(className, toByteArray());
            }
          };
        }
      };
    }
  }
}
