package dev.winnow.internal.model.jvm;

import dev.winnow.model.Model;
import java.lang.reflect.Constructor;
import java.util.function.Supplier;

/**
 * A model's class as a program handed it over. In JShell, a source-file program or a plug-in, its
 * name alone would not find it.
 */
public record GivenClass(Class<? extends Model> type) implements Supplier<Model> {
  Constructor<? extends Model> constructor() {
    return ModelClass.in(type.getClassLoader(), type.getName());
  }

  @Override
  public Model get() {
    try {
      return constructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(type.getName() + " cannot be created", e);
    }
  }
}
