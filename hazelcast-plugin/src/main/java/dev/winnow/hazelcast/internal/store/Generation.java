package dev.winnow.hazelcast.internal.store;

import dev.winnow.hazelcast.internal.support.Retry;
import dev.winnow.internal.table.Decoder;
import dev.winnow.internal.table.Encoder;
import dev.winnow.internal.table.SavedState;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One committed state of a run. A generation writes only the pages that changed; its manifest says
 * which earlier generation holds each of the others.
 *
 * @param name empty for the state before any commit
 * @param writers for each page the generation that wrote it, or nothing if it is untouched
 */
public record Generation(RunKey run, String name, List<String> writers) {
  /** The name of the one that a submitter uploads from a checkpoint. */
  public static final String RESUMED = "resumed";

  private static final int FORMAT = 1;
  private static final String FOLDER = "state/";
  private static final String LINEAGE = "~";
  private static final Pattern MANIFEST = Pattern.compile(part("(.+)", "manifest"));

  public static Generation initial(RunKey run, int pages) {
    return new Generation(run, "", Collections.nCopies(pages, ""));
  }

  public static Generation read(RunStore store, RunKey run, String name) {
    Decoder in = new Decoder(store.read(run, part(name, "manifest")));
    return new Generation(run, name, in.format(FORMAT, "a manifest of pages").texts());
  }

  /**
   * Returns the named generation, or another that is whole if that one is not. When a split cluster
   * heals, the record that prevails may name parts that only the other side had, and has since
   * replaced. Every generation of one {@link #lineage} leads to the same answer.
   */
  public static Generation recover(RunStore store, RunKey run, String name) {
    Set<String> present = new TreeSet<>(store.parts(run));
    Stream<String> written =
        present.stream().map(MANIFEST::matcher).filter(Matcher::matches).map(m -> m.group(1));
    return Stream.concat(Stream.of(name), written)
        .filter(candidate -> lineage(candidate).equals(lineage(name)))
        .filter(candidate -> present.contains(part(candidate, "manifest")))
        .map(candidate -> read(store, run, candidate))
        .filter(generation -> present.containsAll(generation.parts()))
        .findFirst()
        .orElseGet(() -> read(store, run, name));
  }

  /**
   * Returns the ending that a generation's name shares with its ancestors'. It changes when the run
   * begins again, since the earlier generations then hold a faulty node's outputs.
   */
  public static String lineage(String name) {
    return name.contains(LINEAGE) ? name.substring(name.indexOf(LINEAGE)) : "";
  }

  public static String newLineage() {
    return LINEAGE + RunKey.token();
  }

  public static String resultPart(String generation) {
    return part(generation, "result");
  }

  /**
   * Writes a successor, for a head to name. It takes the pages out of their map as it goes, so that
   * a large table is not held once more, and retries each write by itself.
   */
  public Generation write(
      RunStore store, String next, byte[] summary, NavigableMap<Integer, byte[]> changed) {
    List<String> nextWriters = new ArrayList<>(writers);
    while (!changed.isEmpty()) {
      Map.Entry<Integer, byte[]> page = changed.pollFirstEntry();
      Retry.patiently(() -> store.write(run, part(next, page.getKey()), page.getValue()));
      while (nextWriters.size() <= page.getKey()) {
        nextWriters.add("");
      }
      nextWriters.set(page.getKey(), next);
    }
    Retry.patiently(() -> store.write(run, part(next, "summary"), summary));
    byte[] manifest = new Encoder(1024).count(FORMAT).texts(nextWriters).toBytes();
    Retry.patiently(() -> store.write(run, part(next, "manifest"), manifest));
    return new Generation(run, next, nextWriters);
  }

  byte[] page(RunStore store, int page) {
    String writer = writers.get(page);
    return writer.isEmpty() ? new byte[0] : store.read(run, part(writer, page));
  }

  public SavedState load(RunStore store, Map<String, String> attachments) {
    byte[] summary = store.read(run, part(name, "summary"));
    List<byte[]> pages = IntStream.range(0, writers.size()).mapToObj(p -> page(store, p)).toList();
    return new SavedState(summary, pages, attachments);
  }

  /** Deletes those of the given parts that hold state and that this generation does not use. */
  public void deleteUnused(RunStore store, Iterable<String> candidates) {
    Set<String> used = parts();
    for (String part : candidates) {
      if (part.startsWith(FOLDER) && !used.contains(part) && !part.equals(resultPart(name))) {
        store.delete(run, part);
      }
    }
  }

  public Set<String> parts() {
    Set<String> parts = new HashSet<>();
    if (!name.isEmpty()) {
      parts.addAll(List.of(part(name, "manifest"), part(name, "summary")));
    }
    for (int page = 0; page < writers.size(); page++) {
      if (!writers.get(page).isEmpty()) {
        parts.add(part(writers.get(page), page));
      }
    }
    return parts;
  }

  private static String part(String generation, Object item) {
    return FOLDER + generation + "/" + item;
  }
}
