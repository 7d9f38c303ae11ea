package dev.winnow.internal.model.jvm;

import dev.winnow.internal.model.BlockWriter;
import dev.winnow.internal.model.ModelKeys;
import dev.winnow.internal.model.ModelSimulator;
import dev.winnow.internal.model.Problem;
import dev.winnow.internal.model.ReplicationException;
import dev.winnow.internal.model.Simulator;
import dev.winnow.internal.model.Streams;
import dev.winnow.internal.model.Systems;
import dev.winnow.model.Model;
import dev.winnow.study.Options;
import dev.winnow.study.Study;
import java.lang.reflect.InvocationTargetException;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Supplier;

/**
 * A user's Java model. Each simulator has an instance of its own, in a copy of the user's classes
 * that no other open simulator has, so that a simulation with static fields is safe too. A model
 * that a program supplies as an object has only the program's classes.
 */
public final class JavaProblem implements Problem {
  private static final System.Logger LOG = System.getLogger(JavaProblem.class.getName());

  private final Systems systems;
  private final Parameters parameters;
  private final Supplier<ModelMaker> copies;

  /** Copies whose simulators have closed. A study repeated many times keeps its compiled code. */
  private final Queue<ModelMaker> spare = new ConcurrentLinkedQueue<>();

  private boolean sharedIsSetUp;

  /** Throws a StudyException if the class is missing or unfit. Runs none of the user's code. */
  public JavaProblem(Study study, Options model, Systems systems) {
    this.systems = systems;
    parameters = new Parameters(model.get(ModelKeys.PARAMETERS));
    copies = ModelMaker.find(study, model);
    spare.add(copies.get());
  }

  @Override
  public Systems systems() {
    return systems;
  }

  @Override
  public Simulator newSimulator(Streams streams) throws ReplicationException {
    ModelMaker copy = Objects.requireNonNullElseGet(spare.poll(), copies);
    ClassLoader before = enter(copy);
    Instance instance = null;
    try {
      instance = new Instance(copy, copy.factory().call(), streams);
      setUp(instance.model, copy.shared());
      return instance;
    } catch (Exception | Error e) {
      if (instance != null) {
        instance.close();
      }
      boolean wrapper =
          e instanceof InvocationTargetException || e instanceof ExceptionInInitializerError;
      Throwable cause = wrapper ? Objects.requireNonNullElse(e.getCause(), e) : e;
      throw new ReplicationException(ReplicationException.describe(cause), cause);
    } finally {
      Thread.currentThread().setContextClassLoader(before);
    }
  }

  /** A shared model is set up once, before any thread uses it. */
  private void setUp(Model model, boolean shared) throws Exception {
    if (!shared) {
      model.setUp(parameters);
      return;
    }
    synchronized (this) {
      if (!sharedIsSetUp) {
        model.setUp(parameters);
        sharedIsSetUp = true;
      }
    }
  }

  /** Lets libraries that look for services and resources find the user's jars. */
  private static ClassLoader enter(ModelMaker copy) {
    Thread thread = Thread.currentThread();
    ClassLoader before = thread.getContextClassLoader();
    thread.setContextClassLoader(copy.loader());
    return before;
  }

  private final class Instance implements Simulator {
    private final ModelMaker copy;
    private final Model model;
    private final Simulator simulator;
    private boolean closed;

    Instance(ModelMaker copy, Model model, Streams streams) {
      this.copy = copy;
      this.model = model;
      this.simulator = new ModelSimulator(model, systems, streams);
    }

    @Override
    public void run(int system, long first, int count, BlockWriter out)
        throws ReplicationException {
      ClassLoader before = enter(copy);
      try {
        simulator.run(system, first, count, out);
      } finally {
        Thread.currentThread().setContextClassLoader(before);
      }
    }

    @Override
    public void close() {
      if (closed) {
        return;
      }
      closed = true;
      // Workers are stopped by an interrupt, which would abort the model's last writes.
      boolean interrupted = Thread.interrupted();
      ClassLoader before = enter(copy);
      try {
        if (!copy.shared() && model instanceof AutoCloseable resource) {
          resource.close();
        }
        spare.add(copy);
      } catch (Exception | Error e) {
        LOG.log(
            System.Logger.Level.WARNING,
            "closing the model threw " + ReplicationException.describe(e));
      } finally {
        Thread.currentThread().setContextClassLoader(before);
        if (interrupted) {
          Thread.currentThread().interrupt();
        }
      }
    }
  }
}
