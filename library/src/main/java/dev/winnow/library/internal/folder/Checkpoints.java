package dev.winnow.library.internal.folder;

import dev.winnow.internal.table.Checkpoint;
import dev.winnow.study.WinnowException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** A run folder's checkpoint and the one before it. */
public final class Checkpoints {
  static final String CURRENT = "checkpoint.bin";
  static final String PREVIOUS = "checkpoint.previous.bin";

  private final RunFolder folder;

  /** A damaged checkpoint must not take the place of a sound previous one. */
  private boolean currentIsSound;

  public Checkpoints(RunFolder folder) {
    this.folder = folder;
  }

  /** Returns the newest that is sound, and says so if that is not the newest. */
  public synchronized Checkpoint read(Consumer<String> notes) {
    List<String> faults = new ArrayList<>();
    for (String name : List.of(CURRENT, PREVIOUS)) {
      Path file = folder.path().resolve(name);
      try (InputStream in = Files.newInputStream(file)) {
        Checkpoint checkpoint = Checkpoint.readFrom(in);
        faults.forEach(fault -> notes.accept("Note: " + fault + " Using " + PREVIOUS + "."));
        currentIsSound = faults.isEmpty();
        return checkpoint;
      } catch (NoSuchFileException e) {
        faults.add(file + " is missing.");
      } catch (Checkpoint.DamagedException e) {
        faults.add(file + " is damaged: " + e.getMessage() + ".");
      } catch (IOException e) {
        faults.add(file + " cannot be read: " + RunFolder.reason(e) + ".");
      } catch (IllegalArgumentException e) {
        throw WinnowException.badInput(file + ": " + e.getMessage() + ".");
      }
    }
    throw WinnowException.badInput(
        "%s To repeat the run from its start: winnow run %s"
            .formatted(String.join(" ", faults), folder.path().resolve(RunFolder.STUDY)));
  }

  /** The two that are there stay untouched until the new one is whole and on the disk. */
  public synchronized void write(Checkpoint checkpoint) {
    folder.write(CURRENT, currentIsSound ? PREVIOUS : null, checkpoint::writeTo);
    currentIsSound = true;
  }
}
