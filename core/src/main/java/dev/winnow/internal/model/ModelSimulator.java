package dev.winnow.internal.model;

import dev.winnow.internal.text.Words;
import dev.winnow.model.Design;
import dev.winnow.model.Model;
import dev.winnow.model.MultiOutputModel;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs a Java {@link Model}, showing it each system through one reused {@link Design}. */
public final class ModelSimulator implements Simulator {
  private final Model model;

  /** The same model, if it names its outputs. */
  private final @Nullable MultiOutputModel several;

  private final Streams streams;
  private final Cursor design;

  public ModelSimulator(Model model, Systems systems, Streams streams) {
    this.model = model;
    this.several = model instanceof MultiOutputModel named ? named : null;
    this.streams = streams;
    this.design = new Cursor(systems);
  }

  @Override
  public void run(int system, long first, int count, BlockWriter out) throws ReplicationException {
    design.index = system;
    for (int r = 0; r < count; r++) {
      try {
        if (several != null) {
          several.simulate(design, streams.of(system, first + r), out);
          out.endReplication();
        } else {
          out.add(model.simulate(design, streams.of(system, first + r)));
        }
      } catch (BlockWriter.Refusal e) {
        throw new ReplicationException(String.valueOf(e.getMessage()), null);
      } catch (Exception | Error e) {
        throw new ReplicationException("it threw " + ReplicationException.describe(e), e);
      }
    }
  }

  private static final class Cursor implements Design {
    private final Systems systems;
    private final List<String> names;
    private int index;

    Cursor(Systems systems) {
      this.systems = systems;
      this.names = systems.variables();
    }

    @Override
    public int index() {
      return index;
    }

    @Override
    public List<String> names() {
      return names;
    }

    @Override
    public @Nullable Object get(String name) {
      int variable = names.indexOf(name);
      if (variable < 0) {
        throw new IllegalArgumentException(
            "there is no variable " + Words.quote(name) + ". " + Words.suggest(name, names));
      }
      return systems.value(index, variable);
    }
  }
}
