package dev.winnow.study;

/** A sign in a run's own data that its answer needs care. */
public interface Warning {
  /** Returns one with this code and text. */
  static Warning of(String code, String text) {
    return new ResultParts.Warned(code, text);
  }

  /** Returns its kind, such as {@code skewed}, {@code rare-events} or {@code identical-systems}. */
  String code();

  /** Returns what was seen, and the remedy. */
  String text();
}
