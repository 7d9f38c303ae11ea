package dev.winnow.internal.model.jvm;

import dev.winnow.internal.model.ModelKeys;
import dev.winnow.internal.model.StudyFolder;
import dev.winnow.model.Model;
import dev.winnow.study.Options;
import dev.winnow.study.Study;
import dev.winnow.study.StudyException;
import java.lang.reflect.Constructor;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Supplier;

/**
 * Makes a worker's model, from a class that the study names or from what a program has supplied.
 *
 * @param loader where the model's libraries look for services and resources
 * @param shared whether every worker gets the same object, which stays the program's to close
 */
record ModelMaker(ClassLoader loader, Callable<? extends Model> factory, boolean shared) {
  private static final String KEY = "model.supplied";

  /**
   * Returns a source of makers. For a jar or a source file, each has its own copy of the classes.
   */
  static Supplier<ModelMaker> find(Study study, Options model) {
    if (model.has(ModelKeys.SUPPLIED)) {
      ModelMaker only = supplied(study, model.get(ModelKeys.SUPPLIED).equals("shared"));
      return () -> only;
    }
    Supplier<Constructor<? extends Model>> copies =
        study.models().orElse(null) instanceof GivenClass given && isNamed(given, model)
            ? given::constructor
            : ModelClass.find(model, StudyFolder.of(study));
    return () -> {
      Constructor<? extends Model> copy = copies.get();
      return new ModelMaker(copy.getDeclaringClass().getClassLoader(), copy::newInstance, false);
    };
  }

  /** The study's keys may have been changed since the class was given. */
  private static boolean isNamed(GivenClass given, Options model) {
    return !model.has(ModelKeys.JAR)
        && !model.has(ModelKeys.SOURCE)
        && given.type().getName().equals(model.get(ModelKeys.CLASS));
  }

  private static ModelMaker supplied(Study study, boolean shared) {
    Supplier<? extends Model> models =
        study
            .models()
            .orElseThrow(
                () ->
                    new StudyException(
                        KEY,
                        "the model was a lambda or an object of a Java program, and no file holds it. Run or resume the study from that program, and give it the model again."));
    ClassLoader loader =
        Objects.requireNonNullElse(
            Thread.currentThread().getContextClassLoader(), Model.class.getClassLoader());
    return new ModelMaker(
        loader, () -> Objects.requireNonNull(models.get(), "the supplier gave no model"), shared);
  }
}
