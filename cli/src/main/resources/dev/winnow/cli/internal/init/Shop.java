import dev.winnow.model.*;

/** One day of a shop. Put your own simulation in {@code simulate}. */
public class Shop implements MultiOutputModel {
  private double price;
  private double cost;

  @Override
  public void setUp(Values parameters) {
    price = parameters.getDouble("price");
    cost = parameters.getDouble("cost");
  }

  /** Runs one replication. All randomness must come from {@code random}, or from its seed(). */
  @Override
  public void simulate(Design design, RandomStream random, Outputs outputs) {
    int order = design.getInt("order");
    double demand = random.nextGaussian(100, 20);
    outputs.put("profit", price * Math.min(order, demand) - cost * order);
    outputs.put("soldOut", demand > order ? 1 : 0);
  }
}
