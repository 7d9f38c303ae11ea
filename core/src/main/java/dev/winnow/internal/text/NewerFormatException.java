package dev.winnow.internal.text;

/** Something stored is sound, but a later release wrote it. The message has the remedy. */
public final class NewerFormatException extends IllegalArgumentException {
  /** Takes the thing, such as "the ledger", and what in it is too new, such as "format 3". */
  public NewerFormatException(String what, String part) {
    super("%s has %s, from a newer Winnow. Upgrade to read it".formatted(what, part));
  }
}
