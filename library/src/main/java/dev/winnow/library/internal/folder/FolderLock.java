package dev.winnow.library.internal.folder;

import dev.winnow.study.WinnowException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;

/** Keeps two commands from writing one run folder. The system frees it if its process dies. */
final class FolderLock {
  static final String NAME = ".lock";

  private final Path file;
  private @Nullable FileChannel channel;

  FolderLock(Path folder) {
    this.file = folder.resolve(NAME);
  }

  void take() {
    boolean held;
    try {
      channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      held = channel.tryLock() == null;
    } catch (OverlappingFileLockException e) {
      held = true;
    } catch (IOException e) {
      return; // A folder that is read-only, or on a file system without locks, is used without.
    }
    if (held) {
      release(false);
      throw WinnowException.badInput(
          file.getParent() + " is in use by a run that is still going. Wait for it, or stop it.");
    }
  }

  void release() {
    release(true);
  }

  private void release(boolean delete) {
    try (FileChannel open = channel) {
      channel = null;
      if (open != null && delete) {
        Files.deleteIfExists(file);
      }
    } catch (IOException e) {
      // An empty file is left, which holds nobody up.
    }
  }
}
