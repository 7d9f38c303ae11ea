package dev.winnow.internal.model.process;

/** Why a process gave no output, and the remedy. Each completes "the model failed: ...". */
final class Causes {
  static final String UNFLUSHED =
      "it does not flush its reply, which arrived only when its stdin was closed. Read one line,"
          + " write the reply and a newline, then flush: print(..., flush=True) in Python,"
          + " flush(stdout()) in R, fflush(stdout) in C.";

  static final String SURPLUS =
      "it wrote more replies than it got requests, so they cannot be matched up. Write one line"
          + " with all the outputs for each request, and send other JSON to stderr.";

  /** Follows the cause if a process has ended and none has ever replied. */
  static final String NEVER_REPLIED =
      " If it lacks a file of the study's folder on a node, list that in model.files. If it is a"
          + " program that runs once and does not answer requests on its stdin, give it as"
          + " model.exec; \"winnow init exec\" writes an example.";

  private static final int LONGEST_REPORT = 8_000;

  private Causes() {}

  static String noReply(String exit) {
    return "it wrote no reply, sat idle, and "
        + exit
        + " when its stdin was closed. Answer each request with JSON on a line of its own, such as"
        + " {\"outputs\": [1.5, 2]}, and flush.";
  }

  static String timedOut(String timeout) {
    return "it timed out: no reply came within model.timeout, "
        + timeout
        + ". Raise that if a replication can take so long; otherwise look for an endless loop or a"
        + " reply that is not flushed.";
  }

  static String crashed(String exit, int tries) {
    return "its process %s without replying. It was tried %d times with this seed."
        .formatted(exit, tries);
  }

  static String reported(String error) {
    int half = LONGEST_REPORT / 2;
    // Python's traceback names the exception last, and Java's first.
    String ends =
        error.length() <= LONGEST_REPORT
            ? error
            : error.substring(0, half) + "\n...\n" + error.substring(error.length() - half);
    return "it reported an error: " + String.join("\n  ", ends.lines().map(Tail::plain).toList());
  }

  static String wrongLength(int outputs, int seeds) {
    return "its reply has the wrong length: %d output%s for %d seed%s. Give one output for each seed, in order."
        .formatted(outputs, outputs == 1 ? "" : "s", seeds, seeds == 1 ? "" : "s");
  }

  static String garbled(String line) {
    return "its reply is not valid JSON with a finite number for this seed: " + line;
  }
}
