package dev.winnow.internal.csv;

import java.util.Locale;
import java.util.regex.Pattern;

/** The labels that people and spreadsheets give to rows and columns that sum up the others. */
public final class Totals {
  private static final String MEANS =
      "averages?|avg|means?|mittelwerte?|durchschnitt|moyenne|promedio|gemiddelde?|medelvärde"
          + "|gennemsnit|gjennomsnitt|keskiarvo|średnia|průměr|átlag|ortalama|среднее|平均[値值]?|평균|ø";
  private static final String SUMS =
      "(grand |sub-?)?totals?|sums?|overall|diff|differences?|summe|gesamt(ergebnis|summe)?|insgesamt"
          + "|differenz|total g[eé]n[eé]ral|total geral|somme|différence|suma|diferencia|diferença"
          + "|totale( complessivo)?|somma|differenza|(eind)?totaal|verschil|totalt|summa|yhteensä"
          + "|razem|celkem|összesen|(genel )?toplam|(общий )?итого?|всего|сумма|разница"
          + "|[合总總総小][计計]|합계|"
          + MEANS;
  private static final String STATISTICS =
      "all|combined|pooled|delta|gap|median|min|max|minimum|maximum|count|n|range|sd|se|sem"
          + "|std|stdev|stddev|deviation|error|var|variance|ci|half-? ?width|confidence|m[eé]dia";
  private static final Pattern TOTAL = Pattern.compile("(" + SUMS + ")[:.]?");
  private static final Pattern MEAN = Pattern.compile("(" + MEANS + ")[:.]?");
  private static final Pattern STATISTIC =
      Pattern.compile("((standard|std|st)[ ._]*)?(dev|" + STATISTICS + ")[.:]?");
  private static final Pattern MENTION =
      Pattern.compile("(?<![\\p{L}\\d])(" + SUMS + "|" + STATISTICS + ")(?![\\p{L}\\d])");
  private static final int LONGEST = 60;

  private Totals() {}

  /** Tells whether a label says total, mean or difference, and nothing else. */
  public static boolean isTotal(String label) {
    return label.length() <= LONGEST && TOTAL.matcher(label.toLowerCase(Locale.ROOT)).matches();
  }

  /** Tells whether a label names another statistic, such as Std dev or Max, and nothing else. */
  public static boolean isStatistic(String label) {
    return label.length() <= LONGEST && STATISTIC.matcher(label.toLowerCase(Locale.ROOT)).matches();
  }

  /** Tells whether a label says mean, and nothing else. */
  public static boolean isMean(String label) {
    return label.length() <= LONGEST && MEAN.matcher(label.toLowerCase(Locale.ROOT)).matches();
  }

  /**
   * Tells whether a label has such a word in it, or that of another statistic, as "All" and "A
   * Total" have. A system may have such a name too, so this alone does not settle it.
   */
  public static boolean mayBeTotal(String label) {
    return label.length() <= LONGEST && MENTION.matcher(label.toLowerCase(Locale.ROOT)).find();
  }
}
