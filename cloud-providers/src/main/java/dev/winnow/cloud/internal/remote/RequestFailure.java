package dev.winnow.cloud.internal.remote;

import dev.winnow.cloud.internal.fleet.FleetException;
import dev.winnow.cloud.internal.fleet.FleetException.Kind;
import java.net.ConnectException;
import java.net.UnknownHostException;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Why one request to a provider failed.
 *
 * @param inDoubt whether the request may have taken effect all the same
 */
public record RequestFailure(Kind kind, boolean inDoubt, String message) {
  /** The secret is at least this long, in hexadecimal and in Base64. */
  private static final Pattern OPAQUE = Pattern.compile("[A-Za-z0-9+/=]{64,}");

  private static final int LONGEST_QUOTE = 400;
  private static final int DEEPEST_CAUSE = 16;

  /** A request that got no reply. It is in doubt unless no connection was made. */
  public static RequestFailure noReply(String provider, Throwable error) {
    Throwable root = error;
    boolean unsent = false;
    for (int depth = 0; depth < DEEPEST_CAUSE && root.getCause() != null; depth++) {
      root = root.getCause();
      unsent |= root instanceof ConnectException || root instanceof UnknownHostException;
    }
    String detail = root.getMessage() == null ? "no connection" : quote(root.getMessage());
    return new RequestFailure(
        Kind.UNAVAILABLE,
        !unsent,
        provider + " did not answer (" + detail + "). Check the network, and try again.");
  }

  /** Returns a provider's words as one short line. They may echo a request, but not its secret. */
  public static String quote(@Nullable String words) {
    String safe = OPAQUE.matcher(words == null ? "" : words).replaceAll("...");
    String line = safe.replaceAll("[\\s\\p{Cc}]+", " ").strip().replaceFirst("\\.$", "");
    return line.length() > LONGEST_QUOTE ? line.substring(0, LONGEST_QUOTE) + "..." : line;
  }

  /** The library's own exception is not kept as the cause, because it may hold the request. */
  FleetException toException(boolean mayHaveActed) {
    return mayHaveActed
        ? FleetException.uncertain(kind, message, null)
        : FleetException.refused(kind, message, null);
  }
}
