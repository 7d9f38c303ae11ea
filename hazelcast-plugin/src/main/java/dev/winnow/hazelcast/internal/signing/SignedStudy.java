package dev.winnow.hazelcast.internal.signing;

import dev.winnow.hazelcast.internal.store.RunKey;
import dev.winnow.hazelcast.internal.store.RunStore;
import dev.winnow.hazelcast.internal.support.ClusterException;
import dev.winnow.hazelcast.internal.support.Retry;
import dev.winnow.internal.model.systems.WorkbookDesigns;
import dev.winnow.internal.study.ModelFiles;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.internal.study.StudyKeys;
import dev.winnow.internal.table.Decoder;
import dev.winnow.internal.table.Encoder;
import dev.winnow.internal.text.Json;
import dev.winnow.study.Study;
import dev.winnow.study.StudyException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A study and its files on their way from the submitter to the members. One signature covers the
 * run's key, the study and the name and hash of every file. A member checks it before it fetches,
 * compiles, loads or starts anything.
 */
public final class SignedStudy {
  public static final String PART = "study";
  private static final String ENDORSEMENT = "endorsement";

  /** Goes up with the format of calls, so that an older member takes up no newer run. */
  private static final int FORMAT = 2;

  /** A loaded study, and the folder of its files, which closing deletes. */
  public record Unpacked(ResolvedStudy study, Path folder) implements AutoCloseable {
    @Override
    public void close() {
      delete(folder);
    }
  }

  private SignedStudy() {}

  public static void send(RunStore store, RunKey run, ModelFiles model, Secret secret) {
    Map<String, SentFile> files = new LinkedHashMap<>();
    model.files().forEach((name, file) -> files.put(name, SentFile.send(store, run, file)));
    Study study =
        WorkbookDesigns.asText(
            model.portableStudy(),
            model.files(),
            (name, file) -> files.put(name, SentFile.send(store, run, file)));
    store.write(run, PART, wrap(run, study, files, secret));
  }

  public static byte[] wrap(RunKey run, Study study, Map<String, SentFile> files, Secret secret) {
    byte[] contents =
        new Encoder(1024).text(Json.compact(study.toMap())).map(files, SentFile::encode).toBytes();
    byte[] signature = secret.sign(signed(run, contents));
    return new Encoder(contents.length).count(FORMAT).bytes(contents).bytes(signature).toBytes();
  }

  /** Adds a second signature to a study that carries a valid first one. */
  public static void endorse(RunStore store, RunKey run, Secret own, Secret other) {
    Decoder parcel = new Decoder(store.read(run, PART));
    byte[] message = signed(run, parcel.format(FORMAT, "the submitted study").bytes());
    if (!own.accepts(message, parcel.bytes())) {
      throw new ClusterException("the study is not signed with this node's secret");
    }
    store.write(run, ENDORSEMENT, other.sign(message));
  }

  /** Loads a run's study in a folder of its own, or throws a {@link StudyException}. */
  public static Unpacked open(RunStore store, RunKey run, Secret secret) {
    Decoder parcel = new Decoder(Retry.patiently(() -> store.read(run, PART)));
    byte[] contents = parcel.format(FORMAT, "the submitted study").bytes();
    byte[] signature = parcel.bytes();
    boolean trusted =
        secret.accepts(signed(run, contents), signature)
            || secret.accepts(signed(run, contents), endorsement(store, run));
    Decoder in = new Decoder(contents);
    Study study = Study.fromJson(in.text());
    if (ModelFiles.runsUsersCode(study) && !trusted) {
      throw new StudyException("model", whyUntrusted(secret, signature));
    }
    if (StudyKeys.check(study).has(StudyKeys.FLEET) && !trusted) {
      throw new StudyException(
          "fleet",
          "it rents nodes, which only a signed study may. Give the node and the submitter the same WINNOW_SECRET.");
    }
    Path folder = newFolder();
    try {
      unpack(store, run, in.map(SentFile::decode), folder, trusted);
      requireSelfContained(study.inDirectory(folder));
      return new Unpacked(ResolvedStudy.of(study.inDirectory(folder)), folder);
    } catch (RuntimeException | Error e) {
      delete(folder);
      throw e;
    }
  }

  private static byte[] endorsement(RunStore store, RunKey run) {
    return Retry.patiently(() -> store.find(run, ENDORSEMENT)).orElse(new byte[0]);
  }

  private static byte[] signed(RunKey run, byte[] contents) {
    return new Encoder(contents.length).text(run.toString()).bytes(contents).toBytes();
  }

  private static String whyUntrusted(Secret secret, byte[] signature) {
    if (!secret.isPresent()) {
      return "it brings code, and the node has no secret, so it runs only built-in problems and"
          + " installed models. Give the node and the submitter the same WINNOW_SECRET.";
    }
    return (signature.length == 0
            ? "its code is not signed."
            : "its code is not signed with the node's secret.")
        + " Submit it with the node's secret in WINNOW_SECRET.";
  }

  private static void unpack(
      RunStore store, RunKey run, Map<String, SentFile> files, Path folder, boolean trusted) {
    try {
      for (Map.Entry<String, SentFile> file : files.entrySet()) {
        Path target = folder.resolve(file.getKey()).normalize();
        if (!target.startsWith(folder) || target.equals(folder)) {
          throw new StudyException(
              "model", "the name of one of its files leads out of its folder.");
        }
        Files.createDirectories(target.getParent());
        file.getValue().fetch(store, run, target);
        if (trusted && file.getValue().executable()) {
          target.toFile().setExecutable(true);
        }
      }
    } catch (IOException e) {
      throw unwritable(e);
    }
  }

  /** One message for a file that is missing and one that is the node's own, to tell nothing. */
  private static void requireSelfContained(Study study) {
    boolean contained;
    try {
      contained = !ModelFiles.of(study).reachesOutside();
    } catch (StudyException e) {
      contained = false;
    }
    if (!contained) {
      throw new StudyException("model", "it names a file that was not sent with it.");
    }
  }

  private static Path newFolder() {
    try {
      return Files.createTempDirectory("winnow-run-").toRealPath();
    } catch (IOException e) {
      throw unwritable(e);
    }
  }

  private static StudyException unwritable(IOException e) {
    return new StudyException(
        "model", "its files cannot be written (" + e + "). Free the node's temporary folder.");
  }

  private static void delete(Path folder) {
    try (Stream<Path> tree = Files.walk(folder)) {
      tree.sorted(Comparator.reverseOrder()).forEach(path -> path.toFile().delete());
    } catch (IOException | UncheckedIOException e) {
      // What a model still holds stays behind in the system's temporary folder.
    }
  }
}
