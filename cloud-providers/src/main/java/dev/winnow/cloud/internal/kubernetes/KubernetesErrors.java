package dev.winnow.cloud.internal.kubernetes;

import dev.winnow.cloud.internal.fleet.FleetException.Kind;
import dev.winnow.cloud.internal.fleet.ProviderText;
import dev.winnow.cloud.internal.remote.RequestFailure;
import io.fabric8.kubernetes.client.KubernetesClientException;
import java.net.HttpURLConnection;

/** Puts what the API server and its client report into plain words. */
final class KubernetesErrors {
  private static final int TOO_MANY_REQUESTS = 429;

  private KubernetesErrors() {}

  static RequestFailure diagnose(RuntimeException error) {
    if (!(error instanceof KubernetesClientException reply) || reply.getCode() <= 0) {
      return RequestFailure.noReply("Kubernetes", error);
    }
    int code = reply.getCode();
    String said =
        reply.getStatus() == null ? "" : ProviderText.quote(reply.getStatus().getMessage());
    String detail = " (" + (said.isEmpty() ? "HTTP " + code : said) + "). ";
    if (code == HttpURLConnection.HTTP_UNAUTHORIZED) {
      return refusal(
          Kind.CREDENTIALS,
          "did not accept the credentials" + detail + "Log in again, or check KUBECONFIG.");
    } else if (said.contains("exceeded quota")) {
      return refusal(
          Kind.QUOTA,
          "allows this namespace no more" + detail + "Lower fleet.maxNodes, or raise the quota.");
    } else if (code == HttpURLConnection.HTTP_FORBIDDEN && said.contains(" cannot ")) {
      return refusal(
          Kind.CREDENTIALS,
          "does not allow this" + detail + "Grant the role that docs/kubernetes.md describes.");
    } else if (code == TOO_MANY_REQUESTS
        || code == HttpURLConnection.HTTP_CONFLICT
        || code == HttpURLConnection.HTTP_GONE) {
      return refusal(Kind.UNAVAILABLE, "is busy" + detail + "Try again later.");
    } else if (code >= HttpURLConnection.HTTP_INTERNAL_ERROR
        || code == HttpURLConnection.HTTP_CLIENT_TIMEOUT) {
      return new RequestFailure(
          Kind.UNAVAILABLE, true, "Kubernetes failed" + detail + "Try again later.");
    }
    return refusal(
        Kind.REQUEST, "refused the request" + detail + "Check fleet.kubernetes in the study.");
  }

  /** Another kind of conflict, over a quota's counter, has the same code and passes by itself. */
  static boolean alreadyExists(KubernetesClientException reply) {
    return reply.getCode() == HttpURLConnection.HTTP_CONFLICT
        && reply.getStatus() != null
        && String.valueOf(reply.getStatus().getMessage()).contains("already exists");
  }

  private static RequestFailure refusal(Kind kind, String words) {
    return new RequestFailure(kind, false, "Kubernetes " + words);
  }
}
