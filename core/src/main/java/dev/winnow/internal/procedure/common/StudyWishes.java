package dev.winnow.internal.procedure.common;

/** What the engine's {@link dev.winnow.procedure.Setting} tells built-in procedures besides. */
public interface StudyWishes {
  /** Tells whether the study itself gives some limit a tolerance, as opposed to a default. */
  boolean statesTolerance();
}
