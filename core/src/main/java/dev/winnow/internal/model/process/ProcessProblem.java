package dev.winnow.internal.model.process;

import dev.winnow.internal.model.BatchSimulator;
import dev.winnow.internal.model.ModelKeys;
import dev.winnow.internal.model.Problem;
import dev.winnow.internal.model.Streams;
import dev.winnow.internal.model.StudyFolder;
import dev.winnow.internal.model.Systems;
import dev.winnow.study.Options;
import java.util.Map;

/** A user's model that is a command. Each simulator starts a process of its own when first used. */
public final class ProcessProblem implements Problem {
  private final Systems systems;
  private final Command command;
  private final Map<String, Object> parameters;
  private final Patience patience;
  private final Notices strayLines = new Notices("lines that the model prints");
  private final Notices restarts = new Notices("restarts of the model");
  private volatile boolean replied;

  /** Throws a StudyException if the program is missing. Starts nothing. */
  public ProcessProblem(Options model, StudyFolder folder, Systems systems) {
    this(
        model,
        folder,
        systems,
        new Patience(model.find(ModelKeys.TIMEOUT), Patience.START, Patience.IDLE));
  }

  ProcessProblem(Options model, StudyFolder folder, Systems systems, Patience patience) {
    this.systems = systems;
    this.command = Command.check(model.get(ModelKeys.COMMAND), folder);
    this.parameters = model.get(ModelKeys.PARAMETERS);
    this.patience = patience;
  }

  @Override
  public Systems systems() {
    return systems;
  }

  /** Each system takes a request and a reply of its own. */
  @Override
  public long nanosToSwitch() {
    return 20_000;
  }

  @Override
  public BatchSimulator newSimulator(Streams streams) {
    return new ProcessSimulator(this, new Requests(systems, parameters, streams));
  }

  void noteReply() {
    replied = true;
  }

  /** Tells whether any of its processes has ever replied. */
  boolean hasReplied() {
    return replied;
  }

  Command command() {
    return command;
  }

  Patience patience() {
    return patience;
  }

  Notices strayLines() {
    return strayLines;
  }

  Notices restarts() {
    return restarts;
  }
}
