package dev.winnow.internal.procedure.auto;

import dev.winnow.procedure.State;
import dev.winnow.procedure.Table;
import dev.winnow.study.Output;
import java.util.ArrayList;
import java.util.List;

/** What is known of each system against the study's limits. It lasts for one look. */
final class Feasibility {
  /**
   * The error rates of the bounds that show a system to miss a limit, and of those that show it to
   * be within the tolerance.
   */
  record Rates(ErrorRate ruleOut, ErrorRate certify) {
    /**
     * A system that is past a tolerance is certified only if its bound on that one limit fails, so
     * the number of limits enters only the ruling out.
     *
     * @param protectedSystems how many feasible systems must not be ruled out
     */
    static Rates of(Question question, int protectedSystems) {
      long sides =
          question.outputs().stream()
              .filter(Question::varies)
              .mapToLong(o -> o.atMost().stream().count() + o.atLeast().stream().count())
              .sum();
      double half = question.limitAlpha() / 2;
      return new Rates(
          new ErrorRate(question.ladder(), half / protectedSystems / (double) Math.max(1, sides)),
          new ErrorRate(question.ladder(), half / question.systems()));
    }
  }

  /** One limit, in the table's sign: sign · mean ≤ bound. */
  private record Limit(int output, MeanBounds means, int sign, double bound, double tolerance) {
    double excess(int system) {
      return sign * means.mean(system) - bound;
    }
  }

  private final Question question;
  private final Rates rates;
  private final Table table;
  private final State state;
  private final List<Limit> limits = new ArrayList<>();

  Feasibility(Question question, Rates rates, Table table, State state) {
    this.question = question;
    this.rates = rates;
    this.table = table;
    this.state = state;
    readLimits();
  }

  private void readLimits() {
    limits.clear();
    for (int i = 0; i < question.outputs().size(); i++) {
      Output output = question.outputs().get(i);
      int column = i;
      int turned = (int) output.orient(1);
      double tolerance = output.tolerance().orElse(0);
      MeanBounds means = new MeanBounds(question, i, table, state.child("" + i), tolerance);
      output.atMost().ifPresent(x -> limits.add(new Limit(column, means, turned, x, tolerance)));
      output.atLeast().ifPresent(x -> limits.add(new Limit(column, means, -turned, -x, tolerance)));
    }
  }

  /** Learns the tails anew, as they are in the systems nearest to each limit. */
  void review() {
    for (Limit limit : limits) {
      if (!Question.isExact(question.outputs().get(limit.output))) {
        int nearest = 0;
        for (int system = 1; system < table.systems(); system++) {
          if (Math.abs(limit.excess(system)) < Math.abs(limit.excess(nearest))) {
            nearest = system;
          }
        }
        new Tails(table, limit.output, state.child("" + limit.output)).learn(nearest);
      }
    }
    readLimits();
  }

  /** Tells whether a bound shows that the system misses a limit. */
  boolean isRuledOut(int system) {
    for (int i = 0; i < limits.size(); i++) {
      Limit limit = limits.get(i);
      double excess = limit.excess(system);
      if (excess > 0 && excess > limit.means.width(system, -limit.sign, rates.ruleOut)) {
        return true;
      }
    }
    return false;
  }

  /** Tells whether bounds show that the system misses no limit by more than its tolerance. */
  boolean isCertified(int system) {
    return isWithin(system, 1);
  }

  /** Tells whether the system is on its way to being certified. */
  boolean isPromising(int system) {
    return isWithin(system, 0.5) && !isRuledOut(system);
  }

  private boolean isWithin(int system, double widths) {
    for (Limit limit : limits) {
      double slack = limit.tolerance - limit.excess(system);
      // Written so that a width that has overflowed to NaN certifies nothing.
      if (slack < 0 || !(widths * limit.means.width(system, limit.sign, rates.certify) <= slack)) {
        return false;
      }
    }
    return true;
  }

  /** Returns about how many times its present sample a system needs to be decided either way. */
  double growthToDecide(int system) {
    double toCertify = 1;
    double toRuleOut = Double.POSITIVE_INFINITY;
    for (Limit limit : limits) {
      double excess = limit.excess(system);
      double up = limit.means.width(system, limit.sign, rates.certify);
      double down = limit.means.width(system, -limit.sign, rates.ruleOut);
      toCertify = Math.max(toCertify, growth(up, limit.tolerance - excess));
      toRuleOut = Math.min(toRuleOut, growth(down, excess));
    }
    return Math.min(toCertify, toRuleOut);
  }

  /** Returns the factor by which a sample must grow for a width to shrink to the room for it. */
  static double growth(double width, double room) {
    return width <= room ? 1 : room <= 0 ? Double.POSITIVE_INFINITY : width / room * width / room;
  }
}
