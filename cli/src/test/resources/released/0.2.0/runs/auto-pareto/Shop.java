import dev.winnow.model.Design;
import dev.winnow.model.MultiOutputModel;
import dev.winnow.model.Outputs;
import dev.winnow.model.RandomStream;

/** A day of a shop whose stock does not keep. */
public final class Shop implements MultiOutputModel {
  @Override
  public void simulate(Design design, RandomStream random, Outputs outputs) {
    int stock = design.getInt("stock");
    double demand = Math.max(0, random.nextGaussian(10, 2));
    double sold = Math.min(stock, demand);
    outputs.put("profit", 3 * sold - stock);
    outputs.put("soldOut", demand > stock ? 1 : 0);
    outputs.put("waste", 1 - sold / stock);
    outputs.put("shelves", Math.ceil(stock / 4.0));
  }
}
