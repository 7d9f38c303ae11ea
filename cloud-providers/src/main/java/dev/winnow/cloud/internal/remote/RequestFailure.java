package dev.winnow.cloud.internal.remote;

import dev.winnow.cloud.internal.fleet.FleetException;
import dev.winnow.cloud.internal.fleet.FleetException.Kind;
import dev.winnow.cloud.internal.fleet.ProviderText;
import java.net.ConnectException;
import java.net.UnknownHostException;

/**
 * Why one request to a provider failed.
 *
 * @param inDoubt whether the request may have taken effect all the same
 */
public record RequestFailure(Kind kind, boolean inDoubt, String message) {
  private static final int DEEPEST_CAUSE = 16;

  /** A request that got no reply. It is in doubt unless no connection was made. */
  public static RequestFailure noReply(String provider, Throwable error) {
    Throwable root = error;
    boolean unsent = false;
    for (int depth = 0; depth < DEEPEST_CAUSE && root.getCause() != null; depth++) {
      root = root.getCause();
      unsent |= root instanceof ConnectException || root instanceof UnknownHostException;
    }
    String detail =
        root.getMessage() == null ? "no connection" : ProviderText.quote(root.getMessage());
    return new RequestFailure(
        Kind.UNAVAILABLE,
        !unsent,
        provider + " did not answer (" + detail + "). Check the network, and try again.");
  }

  /** The library's own exception is not kept as the cause, because it may hold the request. */
  FleetException toException(boolean mayHaveActed) {
    return mayHaveActed
        ? FleetException.uncertain(kind, message, null)
        : FleetException.refused(kind, message, null);
  }
}
