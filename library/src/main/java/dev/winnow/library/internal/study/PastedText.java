package dev.winnow.library.internal.study;

import java.util.regex.Pattern;

/** Undoes what copying from a web page or a chat adds to a study. Line numbers stay as they are. */
final class PastedText {
  private static final Pattern FENCE_OR_COMMENT = Pattern.compile("(?m)^(```\\w*[ \t]*|//.*)$");
  private static final Pattern NO_BREAK_SPACE =
      Pattern.compile("(?m)^[ \u00A0]++|[:,-]\u00A0|\u00A0[:#]|\u00A0$");

  private PastedText() {}

  static String clean(String text) {
    String bare = FENCE_OR_COMMENT.matcher(text).replaceAll("");
    return bare.indexOf('\u00A0') < 0
        ? bare
        : NO_BREAK_SPACE.matcher(bare).replaceAll(space -> space.group().replace('\u00A0', ' '));
  }
}
