package example;

import com.hazelcast.config.Config;
import com.hazelcast.config.JoinConfig;
import com.hazelcast.core.Hazelcast;
import com.hazelcast.core.HazelcastInstance;
import dev.winnow.StudyBuilder;
import dev.winnow.hazelcast.Winnow;
import dev.winnow.model.Design;
import dev.winnow.model.Model;
import dev.winnow.model.RandomStream;
import dev.winnow.study.Result;
import dev.winnow.study.Study;

/**
 * An application with its own Hazelcast member, which asks how many papers a stand should order.
 */
public final class Newsstand {
  private Newsstand() {}

  /** One day's profit. Papers cost 1 and sell for 2, so the best order is the median demand. */
  public static final class Day implements Model {
    @Override
    public double simulate(Design design, RandomStream random) {
      int order = design.getInt("order");
      double demand = Math.max(0, random.nextGaussian(100, 20));
      return 2 * Math.min(order, demand) - order;
    }
  }

  public static void main(String[] args) throws InterruptedException {
    Study study =
        StudyBuilder.create()
            .model(Day.class)
            .grid("order", 50, 150, 10)
            .maximize()
            .delta(0.5)
            .seed(1)
            .build();

    HazelcastInstance member = Hazelcast.newHazelcastInstance(config());
    try {
      Result result = Winnow.on(member).submit(study).result();
      result.error().ifPresent(System.err::println);
      System.out.println("Selected: " + result.selected().orElseThrow().name());
      System.out.println(result.guarantee().statement());
    } finally {
      member.shutdown();
    }
  }

  /** Winnow needs nothing here. These settings keep the example's member alone and on loopback. */
  private static Config config() {
    Config config = new Config().setClusterName("newsstand");
    config.setProperty("hazelcast.logging.type", "none");
    config.setProperty("hazelcast.phone.home.enabled", "false");
    config.setProperty("hazelcast.socket.bind.any", "false");
    config.setProperty("hazelcast.local.localAddress", "127.0.0.1");
    JoinConfig join = config.getNetworkConfig().setPort(0).getJoin();
    join.getAutoDetectionConfig().setEnabled(false);
    join.getMulticastConfig().setEnabled(false);
    return config;
  }
}
