import dev.winnow.model.Design;
import dev.winnow.model.MultiOutputModel;
import dev.winnow.model.Outputs;
import dev.winnow.model.RandomStream;

/** A warehouse orders up to S whenever its stock falls below s. What it lacks, it cannot sell. */
public class Warehouse implements MultiOutputModel {
  private static final int DAYS = 90;
  private static final int LEAD_DAYS = 3;

  /** Gives a quarter's cost for each day, and the share of its demand that went unmet. */
  @Override
  public void simulate(Design design, RandomStream random, Outputs outputs) {
    int stock = design.getInt("S");
    int position = stock;
    double cost = 0;
    double wanted = 0;
    double unmet = 0;
    int[] arriving = new int[DAYS + LEAD_DAYS];
    for (int day = 0; day < DAYS; day++) {
      stock += arriving[day];
      int demand = random.nextInt(21);
      int sold = Math.min(demand, stock);
      wanted += demand;
      unmet += demand - sold;
      stock -= sold;
      position -= sold;
      if (position < design.getInt("s")) {
        arriving[day + LEAD_DAYS] = design.getInt("S") - position;
        position = design.getInt("S");
        cost += 60;
      }
      cost += stock;
    }
    outputs.put("cost", cost / DAYS);
    outputs.put("unmet", unmet / wanted);
  }
}
