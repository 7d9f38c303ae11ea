package dev.winnow.internal.problem;

import dev.winnow.internal.model.Systems;
import dev.winnow.model.Design;
import dev.winnow.model.MultiOutputModel;
import dev.winnow.model.Outputs;
import dev.winnow.model.RandomStream;
import dev.winnow.study.Option;
import dev.winnow.study.Options;
import dev.winnow.study.Output;
import java.util.List;
import java.util.function.ToDoubleBiFunction;

/** How many agents a call centre needs on each of three shifts. A replication is one day. */
record CallCentre(int choices) implements Systems, MultiOutputModel {
  private static final Option<Long> CHOICES =
      Option.integer("choices", "how many staffing levels each shift has to choose from")
          .where(choices -> choices >= 1 && choices <= 100, "from 1 to 100")
          .byDefault(8L);

  static final ProblemType TYPE =
      BuiltinProblem.type(
          "staffing",
          "agents for a call centre's three shifts; the lowest cost that keeps a service limit",
          List.of(CHOICES),
          CallCentre::create);

  private static final List<Shift> SHIFTS =
      List.of(new Shift(360, 90), new Shift(480, 96), new Shift(240, 115));
  private static final int CALLS = SHIFTS.stream().mapToInt(Shift::calls).sum();

  private static final Output COST =
      Output.named("cost").minimize().kind(Output.Kind.DETERMINISTIC).unit("EUR");
  private static final Output LATE = Output.named("late").atMost(0.2).tolerance(0.01).range(0, 1);
  private static final Output WAIT = Output.named("wait").unit("s");

  private static BuiltinProblem create(Options options) {
    CallCentre centre = new CallCentre(options.get(CHOICES).intValue());
    int k = centre.count();
    return new BuiltinProblem(
        centre,
        centre,
        List.of(COST, LATE, WAIT),
        List.of(
            BuiltinProblem.table(k, system -> centre.total(system, Shift::cost)),
            BuiltinProblem.table(k, system -> centre.total(system, Shift::meanLate) / CALLS),
            BuiltinProblem.table(k, system -> centre.total(system, Shift::meanWaiting) / CALLS)));
  }

  @Override
  public int count() {
    return choices * choices * choices;
  }

  @Override
  public List<String> variables() {
    return List.of("morning", "afternoon", "evening");
  }

  @Override
  public Object value(int system, int variable) {
    return (long) agents(system, variable);
  }

  private int agents(int system, int shift) {
    int digit = shift == 0 ? system / choices / choices : shift == 1 ? system / choices : system;
    return SHIFTS.get(shift).fewestAgents() + digit % choices;
  }

  private double total(int system, ToDoubleBiFunction<Shift, Integer> measure) {
    double total = 0;
    for (int shift = 0; shift < SHIFTS.size(); shift++) {
      total += measure.applyAsDouble(SHIFTS.get(shift), agents(system, shift));
    }
    return total;
  }

  @Override
  public void simulate(Design design, RandomStream random, Outputs outputs) {
    double late = 0;
    double waiting = 0;
    for (int shift = 0; shift < SHIFTS.size(); shift++) {
      Shift.Service service =
          SHIFTS.get(shift).simulate(agents(design.index(), shift), random.substream(shift));
      late += service.late();
      waiting += service.waiting();
    }
    outputs.put(COST.name(), total(design.index(), Shift::cost));
    outputs.put(LATE.name(), late / CALLS);
    outputs.put(WAIT.name(), waiting / CALLS);
  }
}
