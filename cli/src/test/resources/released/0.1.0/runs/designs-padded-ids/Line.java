import dev.winnow.model.Design;
import dev.winnow.model.Model;
import dev.winnow.model.RandomStream;

/** A line's output, which rises with its rate. */
public final class Line implements Model {
  @Override
  public double simulate(Design design, RandomStream random) {
    if (System.getenv("SLOW") != null) {
      java.util.concurrent.locks.LockSupport.parkNanos(40_000_000);
    }
    return random.nextGaussian(design.getDouble("rate"), 1);
  }
}
