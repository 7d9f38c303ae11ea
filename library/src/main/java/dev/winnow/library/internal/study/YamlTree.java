package dev.winnow.library.internal.study;

import dev.winnow.internal.text.Trees;
import dev.winnow.internal.text.Words;
import dev.winnow.study.WinnowException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.MappingStartEvent;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/**
 * A YAML or JSON document as maps, lists and scalars, with the line of each key. It is built from
 * the parser's events, so that depth and the growth through aliases are bounded while reading.
 */
final class YamlTree {
  private static final int DEEPEST = 50;
  private static final long MOST_ALIASED = 1_000_000;
  private static final String MERGE_KEY = "<<";
  private static final String TEXT_TAG = "tag:yaml.org,2002:str";

  /** Their arguments are passed as written: 1.10 must not become 1.1. */
  private static final List<String> PROGRAM_KEYS = List.of("model.command", "model.exec");

  private record Anchored(@Nullable Object value, long size, int height) {}

  private final Iterator<Event> events;
  private final IntFunction<String> place;
  private final Map<String, Integer> lines = new LinkedHashMap<>();
  private final Map<String, Anchored> anchors = new HashMap<>();
  private @Nullable Object value;
  private long size;
  private long aliased;
  private int deepestSeen;

  private YamlTree(Iterator<Event> events, IntFunction<String> place) {
    this.events = events;
    this.place = place;
  }

  /**
   * Reads one document.
   *
   * @param key the dotted key at which it stands; empty for a whole study
   * @param place names a line, for messages
   */
  static YamlTree parse(String text, String key, IntFunction<String> place) {
    // The parser copies its buffer at each refill, which is quadratic in a long value.
    LoadSettings settings =
        LoadSettings.builder()
            .setCodePointLimit(Integer.MAX_VALUE)
            .setBufferSize(text.length() + 2)
            .build();
    try {
      YamlTree tree = new YamlTree(new Parse(settings).parseString(text).iterator(), place);
      tree.readDocument(key);
      return tree;
    } catch (YamlEngineException e) {
      throw WinnowException.badInput(YamlErrors.describe(e, text, place));
    }
  }

  @Nullable Object value() {
    return value;
  }

  /** Returns the line of each dotted key. */
  Map<String, Integer> lines() {
    return lines;
  }

  private void readDocument(String key) {
    while (events.hasNext()) {
      if (events.next() instanceof NodeEvent start) {
        Object document = node(start, key, 0);
        if (document != null && value != null) {
          throw error(start, "a second document begins here. Keep one study in each file.");
        }
        value = document == null ? value : document;
      }
    }
  }

  private @Nullable Object node(Event event, String path, int depth) {
    if (event instanceof AliasEvent alias) {
      return expand(alias, depth);
    }
    long sizeBefore = size++;
    int deepestBefore = deepestSeen;
    deepestSeen = 0;
    reach(event, depth);
    Object node;
    if (event instanceof ScalarEvent scalar) {
      node = scalar(scalar, path);
    } else if (event instanceof MappingStartEvent start) {
      node = mapping(start.isFlow(), path, depth);
    } else {
      node = sequence(path, depth);
    }
    Anchored anchored = new Anchored(node, size - sizeBefore, deepestSeen - depth);
    ((NodeEvent) event).getAnchor().ifPresent(name -> anchors.put(name.getValue(), anchored));
    deepestSeen = Math.max(deepestSeen, deepestBefore);
    return node;
  }

  private @Nullable Object expand(AliasEvent alias, int depth) {
    String name = alias.getAlias().getValue();
    Anchored anchored = anchors.get(name);
    if (anchored == null) {
      throw error(alias, "*" + name + " repeats no earlier &" + name + ". Quote it if it is text.");
    }
    size += anchored.size;
    aliased += anchored.size;
    if (aliased > MOST_ALIASED) {
      throw error(alias, "the aliases (*name) expand to over 1 MB. Use fewer of them.");
    }
    reach(alias, depth + anchored.height);
    return anchored.value;
  }

  private void reach(Event event, int depth) {
    deepestSeen = Math.max(deepestSeen, depth);
    if (depth > DEEPEST) {
      throw error(event, "values are nested more than " + DEEPEST + " deep. Flatten them.");
    }
  }

  private @Nullable Object scalar(ScalarEvent scalar, String path) {
    size += scalar.getValue().length();
    if (scalar.getTag().isPresent() && !scalar.getTag().orElseThrow().equals(TEXT_TAG)) {
      throw error(scalar, "a value that starts with ! is a YAML tag. Put it in quotes.");
    }
    boolean verbatim =
        PROGRAM_KEYS.stream().anyMatch(path::equalsIgnoreCase) && !scalar.getValue().isEmpty();
    return scalar.isPlain() && scalar.getTag().isEmpty() && !verbatim
        ? Scalars.typed(scalar.getValue())
        : scalar.getValue();
  }

  private List<Object> sequence(String path, int depth) {
    List<Object> list = new ArrayList<>();
    for (Event item = events.next(); !(item instanceof CollectionEndEvent); item = events.next()) {
      Object element = node(item, path, depth + 1);
      if (element == null) {
        throw error(item, "the list has an empty element. Remove it, or quote it if it is text.");
      }
      list.add(element);
    }
    return list;
  }

  private Map<String, @Nullable Object> mapping(boolean inBraces, String path, int depth) {
    Map<String, @Nullable Object> map = new LinkedHashMap<>();
    Set<String> written = new HashSet<>();
    for (Event key = events.next(); !(key instanceof CollectionEndEvent); key = events.next()) {
      if (!(key instanceof ScalarEvent word)) {
        throw error(key, "a key must be a word. Check the brackets and colons.");
      }
      String name = word.getValue();
      size += name.length();
      Event start = events.next();
      if (inBraces && start instanceof ScalarEvent s && s.isPlain() && s.getValue().isEmpty()) {
        throw error(key, Words.quote(name) + " has no value. " + missingValueRemedy(name));
      }
      if (!written.add(name)) {
        throw error(key, Trees.join(path, name) + " is given twice. Remove one.");
      }
      if (word.isPlain() && name.equals(MERGE_KEY)) {
        merge(key, node(start, path, depth + 1), map);
      } else {
        lines.putIfAbsent(Trees.join(path, name), lineOf(key));
        map.put(name, node(start, Trees.join(path, name), depth + 1));
      }
    }
    return map;
  }

  private void merge(Event key, @Nullable Object source, Map<String, @Nullable Object> merged) {
    if (source instanceof List<?> sources) {
      sources.forEach(each -> merge(key, each, merged));
    } else if (source instanceof Map) {
      Trees.asMap(source).forEach(merged::putIfAbsent);
    } else {
      throw error(key, "<< merges a set of keys, as in <<: *name.");
    }
  }

  /** In braces, {@code delta: 0,5} is valid YAML for a delta of 0 and a key named 5. */
  private static String missingValueRemedy(String key) {
    return key.matches("[\\d.]+\\w*")
        ? "A comma ends a value, so write numbers as 0.5 and 1200000."
        : "Write key: value, with a space after the colon.";
  }

  private WinnowException error(Event event, String message) {
    return WinnowException.badInput(place.apply(lineOf(event)) + ": " + message);
  }

  private static int lineOf(Event event) {
    return event.getStartMark().map(mark -> mark.getLine() + 1).orElse(1);
  }
}
