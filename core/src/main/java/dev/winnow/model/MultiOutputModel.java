package dev.winnow.model;

/**
 * A {@link Model} whose replications have several named outputs. It goes wherever a model does.
 *
 * <pre>{@code
 * MultiOutputModel shop = (design, random, outputs) -> {
 *   double unmet = Math.max(0, random.nextGaussian(100, 20) - design.getInt("stock"));
 *   outputs.put("cost", design.getInt("stock") + 3 * unmet);
 *   outputs.put("short", unmet > 0);
 * };
 * }</pre>
 */
@FunctionalInterface
public interface MultiOutputModel extends Model {
  /**
   * Runs one replication. Every replication of every system must put the same names, at most 100,
   * in any order.
   */
  void simulate(Design design, RandomStream random, Outputs outputs) throws Exception;

  /** Runs one replication and returns only the first output that it puts, or NaN. */
  @Override
  @SuppressWarnings("FunctionalInterfaceMethodChanged") // The two lambdas differ in arity.
  default double simulate(Design design, RandomStream random) throws Exception {
    double[] first = {Double.NaN};
    int[] given = {0};
    simulate(design, random, (name, value) -> first[0] = given[0]++ == 0 ? value : first[0]);
    return first[0];
  }
}
