package dev.winnow.internal.study;

import dev.winnow.procedure.State;
import dev.winnow.study.Option;
import dev.winnow.study.Options;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The budgets that a procedure was given in place of a limit on time or money: from {@code used[i]}
 * replications on, the budget was {@code budget[i]}. Given the same, it makes the same run.
 */
public record Schedule(List<Long> used, List<Long> budget) {
  private static final String MEMORY = "winnow.schedule";
  private static final String ENTRIES = "entries";
  private static final Option<List<Double>> USED =
      counts("used", "the replications used when each budget began, as in the result's schedule");
  private static final Option<List<Double>> BUDGET =
      counts("budget", "the budgets, as in the result's schedule");

  /** Checks the section of a study. */
  static Schedule of(Map<String, Object> section) {
    Options options = Options.of("schedule", "schedule", section, List.of(USED, BUDGET));
    List<Long> used = options.get(USED).stream().map(Double::longValue).toList();
    List<Long> budget = options.get(BUDGET).stream().map(Double::longValue).toList();
    String remedy = " Copy the schedule from the result of the run to replay.";
    if (used.size() != budget.size()) {
      throw options.error(BUDGET, "schedule.used and schedule.budget differ in length." + remedy);
    }
    if (!used.equals(used.stream().distinct().sorted().toList())) {
      throw options.error(USED, "schedule.used must rise from each entry to the next." + remedy);
    }
    return new Schedule(used, budget);
  }

  /** Reads what {@link #save} wrote, or an empty schedule. */
  public static Schedule load(State memory) {
    State state = memory.child(MEMORY);
    int entries = (int) state.get(ENTRIES, 0);
    List<Long> used = new ArrayList<>();
    List<Long> budget = new ArrayList<>();
    for (int i = 0; i < entries; i++) {
      used.add((long) state.doubles(USED.name(), entries)[i]);
      budget.add((long) state.doubles(BUDGET.name(), entries)[i]);
    }
    return new Schedule(used, budget);
  }

  public void save(State memory) {
    State state = memory.child(MEMORY);
    int entries = used.size();
    state.set(ENTRIES, entries);
    for (int i = 0; i < entries; i++) {
      state.doubles(USED.name(), entries)[i] = used.get(i).doubleValue();
      state.doubles(BUDGET.name(), entries)[i] = budget.get(i).doubleValue();
    }
  }

  public boolean isEmpty() {
    return used.isEmpty();
  }

  /** Returns the budget in force after so many replications. The schedule must not be empty. */
  public long at(long replications) {
    int entry = used.size() - 1;
    while (entry > 0 && used.get(entry) > replications) {
      entry--;
    }
    return budget.get(entry);
  }

  /** Returns a schedule that has this budget from so many replications on. */
  public Schedule with(long replications, long newBudget) {
    if (!isEmpty() && at(replications) == newBudget) {
      return this;
    }
    int kept = (int) used.stream().filter(start -> start < replications).count();
    Schedule longer =
        new Schedule(
            new ArrayList<>(used.subList(0, kept)), new ArrayList<>(budget.subList(0, kept)));
    longer.used.add(replications);
    longer.budget.add(newBudget);
    return longer;
  }

  /** Returns the form that results and studies share. */
  public Map<String, Object> toTree() {
    Map<String, Object> tree = new LinkedHashMap<>();
    tree.put(USED.name(), used);
    tree.put(BUDGET.name(), budget);
    return tree;
  }

  private static Option<List<Double>> counts(String name, String description) {
    return Option.numbers(name, description)
        .where(
            list -> !list.isEmpty() && list.stream().allMatch(Schedule::isCount),
            "a list of one or more whole numbers from 0 to 2^53");
  }

  private static boolean isCount(double value) {
    return value >= 0 && value <= 0x1p53 && value == Math.rint(value);
  }
}
