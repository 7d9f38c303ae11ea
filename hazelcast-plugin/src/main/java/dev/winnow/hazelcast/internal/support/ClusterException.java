package dev.winnow.hazelcast.internal.support;

import org.jspecify.annotations.Nullable;

/** The cluster cannot be reached or cannot go on. The message is fit to show to a user. */
public final class ClusterException extends IllegalStateException {
  public ClusterException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }

  public ClusterException(String message) {
    super(message);
  }
}
