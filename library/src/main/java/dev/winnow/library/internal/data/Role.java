package dev.winnow.library.internal.data;

import dev.winnow.internal.text.Words;
import dev.winnow.study.WinnowException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** What a column of a data file can stand for, and the names that people give it. */
public enum Role {
  SYSTEM(
      "system|design|scenario|alternative|config|configuration|policy|variant|treatment|candidate"
          + "|option|group|label|name|variable|designpoint"),
  VALUE("value|output|result|response|outcome|observation"),
  REPLICATION(
      "(sim|simulation|model)?(replication|replicate|replica|repetition|repeat|rep|run|trial)"
          + "|(random|rand|rng|run)?seeds?|iteration|iter|sample|fold|index|row|#"
          + "|lauf|durchlauf|wiederholung|replikation|réplication|répétition|réplica|replicación"
          + "|repetición|corrida|replicação|ripetizione|replicatie|прогон|повтор"),
  STEP(
      "(time|sim|simulation|model|current)?(step|tick|time|day|period)s?|t|clock|now|week|month"
          + "|year|hour|minute|second|date|epoch|generation|round|episode|cycle|frame"
          + "|zeit|schritt|woche|monat|jahr|datum|temps|jour|semaine|tiempo|paso|día|semana|fecha|tijd|шаг|время"),
  N("n|count|replications|reps|runs|samples|samplesize|size|anzahl"),
  MEAN("(sample)?(mean|average|avg)|mittelwert|moyenne|promedio"),
  SD(
      "(sample)?(sd|std|stdev|stddev|stdevs|standarddeviation|stddeviation)|standardabweichung|écarttype|desviaciónestándar"),
  VARIANCE("(sample)?(variance|var)"),
  SE("se|sem|stderr|stderror|standarderror"),
  IGNORE("host|pid|timestamp|uuid");

  private static final Pattern UNIT = Pattern.compile("\\(.*\\)|\\[.*]");
  private static final Pattern MARKS = Pattern.compile("[ _.:\\[\\]()-]");

  private final Pattern names;

  Role(String names) {
    this.names = Pattern.compile("(" + names + ")(id|name|num(ber)?|n[or]|idx|index|#)?");
  }

  /** Returns the role in an argument of {@code --column}, or refuses it. */
  static Role of(String assignment) {
    String[] parts = assignment.split("=", 2);
    List<String> words = Arrays.stream(values()).map(Role::word).toList();
    int role = words.indexOf(parts[0].strip().toLowerCase(Locale.ROOT));
    if (parts.length < 2 || role < 0) {
      throw WinnowException.badInput(
          "--column %s: expected ROLE=NAME, where ROLE is %s."
              .formatted(assignment, Words.either(words)));
    }
    return values()[role];
  }

  /** Returns a column's name without its case, its unit and the marks between its words. */
  static String bare(String column) {
    String lower = column.toLowerCase(Locale.ROOT);
    String bare = MARKS.matcher(UNIT.matcher(lower).replaceAll("")).replaceAll("");
    return bare.isEmpty() ? MARKS.matcher(lower).replaceAll("") : bare;
  }

  String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  boolean takesSeveral() {
    return this == SYSTEM || this == VALUE || this == IGNORE;
  }

  boolean isNamed(String bareName) {
    return names.matcher(bareName).matches();
  }

  /** Returns the flag that gives a column this role, as it would be typed. */
  String flag(String column) {
    return "--column " + typed(word() + "=" + column);
  }

  /** Quotes an argument for a shell, if it needs it. */
  static String typed(String argument) {
    return argument.matches("[\\p{L}\\d_.,:=+/@%-]+")
        ? argument
        : "'" + argument.replace("'", "'\\''") + "'";
  }
}
