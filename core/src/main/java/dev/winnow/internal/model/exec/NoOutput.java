package dev.winnow.internal.model.exec;

/** A run of the program gave no outputs. The message completes "the model failed: ...". */
final class NoOutput extends Exception {
  NoOutput(String cause) {
    super(cause, null, false, false);
  }
}
