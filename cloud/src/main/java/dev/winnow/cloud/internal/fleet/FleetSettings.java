package dev.winnow.cloud.internal.fleet;

import dev.winnow.internal.text.Money;
import dev.winnow.study.Option;
import dev.winnow.study.Options;
import dev.winnow.study.StudyException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Pattern;

/** A study's {@code fleet} section, checked. */
public final class FleetSettings {
  private static final String MISSING_LIBRARIES =
      "the kubernetes and ec2 fleets need the jars in lib/fleets, which are missing or damaged. Unpack or build Winnow again; in an application, depend on winnow-cloud-providers.";
  private static final String LOOPBACK = "127.0.0.1";
  private static final int MOST_NODES = 1000;
  private static final int DEFAULT_MAX_NODES = 8;
  private static final int MOST_PROCESSORS = 1024;
  private static final int REMOTE_PORT = 5701;
  private static final Pattern NAME_PATTERN = Pattern.compile("[a-z0-9]([a-z0-9-]{0,61}[a-z0-9])?");

  private static final Option<String> NAME =
      Option.text("name", "the tag on the fleet's nodes")
          .where(FleetSettings::isName, "at most 63 lower-case letters, digits and inner hyphens")
          .byDefault("winnow");
  private static final Option<Long> PROCESSORS =
      count("processorsPerNode", "the threads that each node runs", MOST_PROCESSORS).byDefault(1L);
  private static final Option<Long> NODES = count("nodes", "a fixed number of nodes", MOST_NODES);
  private static final Option<Long> MAX_NODES =
      count("maxNodes", "the most nodes to rent at once", MOST_NODES);
  private static final Option<Map<String, Object>> PRICE =
      Option.section("price", "what a node costs, such as {perNodeHour: 0.17}");
  private static final Option<Double> TIME_VALUE =
      MoneyOption.of("timeValuePerHour", "what an hour of waiting is worth");
  private static final Option<String> BIND =
      Option.text("bind", "the address of this machine at which nodes can reach it")
          .where(host -> host.matches("[A-Za-z0-9][A-Za-z0-9.-]*"), "a host name or IPv4 address")
          .where(host -> !host.equals("0.0.0.0"), "one address that the nodes can reach");
  private static final Option<Long> PORT = count("port", "the coordinator's port", 65_535);

  private static final Option<Duration> PILOT =
      time("pilot", "how long the planner may measure the model").byDefault(Duration.ofSeconds(10));
  private static final Option<Duration> PATIENCE =
      time("patience", "how long nodes may work without finishing a replication");

  private static final List<Option<?>> COMMON =
      List.of(NAME, PROCESSORS, NODES, MAX_NODES, PRICE, TIME_VALUE, BIND, PORT, PILOT, PATIENCE);

  /** The providers of winnow-cloud-providers, named only to say that it is missing. */
  private static final List<String> SEPARATE = List.of("kubernetes", "ec2");

  private final Options options;
  private final String providerName;
  private final FleetProvider provider;
  private final Options block;
  private final Price price;
  private final OptionalInt nodes;
  private final int processorsPerNode;
  private final BigDecimal timeValuePerHour;

  private FleetSettings(Map<String, ?> section, List<FleetProvider> found) {
    Map<String, FleetProvider> providers = new LinkedHashMap<>();
    found.forEach(one -> providers.putIfAbsent(one.name(), one));
    List<String> names = List.copyOf(providers.keySet());
    options = Options.of("fleet", "a fleet", section, declared(names));
    providerName = options.get(providerOption(names));
    provider = Objects.requireNonNull(providers.get(providerName));
    block =
        Options.of(
            "fleet." + providerName,
            "the " + providerName + " fleet",
            options.get(blockOption(providerName)),
            provider.options());
    price = Price.of(options.get(PRICE), provider.terms());
    nodes = options.find(NODES).stream().mapToInt(Long::intValue).findAny();
    timeValuePerHour = options.find(TIME_VALUE).map(Money::of).orElse(price.perNodeHour());
    processorsPerNode = options.get(PROCESSORS).intValue();
  }

  /** Throws a {@link dev.winnow.study.StudyException} for bad input. Contacts nothing. */
  public static FleetSettings of(Map<String, ?> section) {
    List<FleetProvider> near = Providers.onClassPath();
    Set<Object> unknown = new HashSet<>(section.keySet());
    unknown.add(section.get("provider"));
    unknown.remove("provider");
    COMMON.forEach(option -> unknown.remove(option.name()));
    near.forEach(provider -> unknown.remove(provider.name()));
    if (unknown.isEmpty()) {
      return of(section, near);
    }
    List<FleetProvider> all = Providers.all();
    all.forEach(provider -> unknown.remove(provider.name()));
    if (SEPARATE.stream().anyMatch(unknown::contains)) {
      throw new StudyException("fleet.provider", MISSING_LIBRARIES);
    }
    return of(section, all);
  }

  /** The same with other providers than the built-in ones. */
  public static FleetSettings of(Map<String, ?> section, List<FleetProvider> providers) {
    FleetSettings settings = new FleetSettings(section, providers);
    settings.check();
    return settings;
  }

  /** Returns the options of {@code fleet} and of each section in it, by their dotted keys. */
  public static Map<String, List<Option<?>>> sections() {
    List<FleetProvider> providers = Providers.all();
    Map<String, List<Option<?>>> sections = new LinkedHashMap<>();
    sections.put("fleet", declared(providers.stream().map(FleetProvider::name).toList()));
    sections.put("fleet.price", Price.OPTIONS);
    providers.forEach(provider -> sections.put("fleet." + provider.name(), provider.options()));
    return sections;
  }

  /** Connects. Client libraries find their own parts through the thread's class loader. */
  public Fleet open() throws FleetException {
    Thread thread = Thread.currentThread();
    ClassLoader before = thread.getContextClassLoader();
    thread.setContextClassLoader(provider.getClass().getClassLoader());
    try {
      return provider.open(this);
    } catch (LinkageError e) {
      throw FleetException.refused(
          FleetException.Kind.REQUEST, "Cannot connect: " + MISSING_LIBRARIES, e);
    } finally {
      thread.setContextClassLoader(before);
    }
  }

  public String providerName() {
    return providerName;
  }

  /** Returns the provider's own block. */
  public Options block() {
    return block;
  }

  /** Returns the value of {@link Fleet#FLEET_TAG}. */
  public String name() {
    return options.get(NAME);
  }

  public int processorsPerNode() {
    return processorsPerNode;
  }

  /** Returns the number of nodes, if the study fixes it. */
  public OptionalInt nodes() {
    return nodes;
  }

  public int maxNodes() {
    return options.find(MAX_NODES).map(Long::intValue).orElse(nodes().orElse(DEFAULT_MAX_NODES));
  }

  public Price price() {
    return price;
  }

  /** Returns what an hour of waiting is worth: by default, an hour of one node. */
  public BigDecimal timeValuePerHour() {
    return timeValuePerHour;
  }

  /** Returns the address on which the coordinator listens and at which nodes join it. */
  public String bind() {
    return provider.isRemote() ? options.get(BIND) : options.find(BIND).orElse(LOOPBACK);
  }

  /** Returns the coordinator's port; 0 for any that is free. */
  public int port() {
    return options.find(PORT).map(Long::intValue).orElse(provider.isRemote() ? REMOTE_PORT : 0);
  }

  /** Tells whether the nodes are on other machines than the coordinator's. */
  public boolean isRemote() {
    return provider.isRemote();
  }

  public Duration pilot() {
    return options.get(PILOT);
  }

  public Optional<Duration> patience() {
    return options.find(PATIENCE);
  }

  /** Returns a digest of where the nodes are. Fleets that share it see the same nodes. */
  public String place() {
    return PlaceDigest.of(providerName, name(), provider.options(), block);
  }

  static boolean isName(String text) {
    return NAME_PATTERN.matcher(text).matches();
  }

  private void check() {
    if (nodes().orElse(0) > maxNodes()) {
      throw options.error(
          NODES, "fleet.nodes is more than fleet.maxNodes. Lower it, or remove fleet.maxNodes.");
    }
    provider.check(this);
  }

  private static List<Option<?>> declared(List<String> providers) {
    List<Option<?>> declared = new ArrayList<>(List.of(providerOption(providers)));
    declared.addAll(COMMON);
    providers.forEach(name -> declared.add(blockOption(name)));
    return declared;
  }

  private static Option<String> providerOption(List<String> providers) {
    return Option.choice("provider", "where the nodes come from", providers);
  }

  private static Option<Map<String, Object>> blockOption(String provider) {
    return Option.section(provider, "the options of that provider").byDefault(Map.of());
  }

  private static Option<Duration> time(String name, String description) {
    return Option.duration(name, description).where(time -> time.toMillis() > 0, "at least 1ms");
  }

  private static Option<Long> count(String name, String description, int most) {
    return Option.integer(name, description).where(n -> n >= 1 && n <= most, "from 1 to " + most);
  }
}
