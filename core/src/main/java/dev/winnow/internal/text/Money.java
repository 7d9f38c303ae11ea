package dev.winnow.internal.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Amounts of money, which are exact decimals in whatever currency the prices are in. */
public final class Money {
  private static final MathContext SHOWN = new MathContext(3, RoundingMode.CEILING);

  private Money() {}

  /** Recovers the decimal that a study wrote, which is exact up to 15 digits. */
  public static BigDecimal of(double written) {
    return new BigDecimal(written, new MathContext(15)).stripTrailingZeros();
  }

  /** Returns "12.30" or "0.00417". It rounds up, so an amount that is said to suffice does. */
  public static String format(BigDecimal amount) {
    BigDecimal shown =
        amount.compareTo(BigDecimal.ONE) >= 0
            ? amount.setScale(2, RoundingMode.CEILING)
            : amount.round(SHOWN).stripTrailingZeros();
    return shown.setScale(Math.max(2, shown.scale()), RoundingMode.UNNECESSARY).toPlainString();
  }
}
