import dev.winnow.model.Design;
import dev.winnow.model.Model;
import dev.winnow.model.RandomStream;
import dev.winnow.model.Values;

/** A day's profit on stock that does not keep. */
public final class Shop implements Model {
  private double margin;

  @Override
  public void setUp(Values parameters) {
    margin = parameters.getDouble("margin");
  }

  @Override
  public double simulate(Design design, RandomStream random) {
    int stock = design.getInt("stock");
    return margin * Math.min(stock, random.nextGaussian(10, 2)) - stock;
  }
}
