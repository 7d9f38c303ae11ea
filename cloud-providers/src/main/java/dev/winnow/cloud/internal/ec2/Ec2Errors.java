package dev.winnow.cloud.internal.ec2;

import dev.winnow.cloud.internal.fleet.FleetException.Kind;
import dev.winnow.cloud.internal.fleet.ProviderText;
import dev.winnow.cloud.internal.remote.RequestFailure;
import java.net.HttpURLConnection;
import java.util.Objects;
import java.util.Set;
import software.amazon.awssdk.awscore.exception.AwsServiceException;

/** Puts what EC2 and its SDK report into plain words. */
final class Ec2Errors {
  static final String NO_CREDENTIALS =
      "No AWS credentials were found. Set AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY, or AWS_PROFILE, or give this machine an instance role.";

  private static final Set<String> IDENTITY =
      Set.of(
          "AuthFailure",
          "Blocked",
          "ExpiredToken",
          "InvalidClientTokenId",
          "MissingAuthenticationToken",
          "OptInRequired",
          "PendingVerification",
          "RequestExpired",
          "SignatureDoesNotMatch");
  private static final Set<String> SCARCE =
      Set.of("SpotMaxPriceTooLow", "UnfulfillableCapacity", "InsufficientFreeAddressesInSubnet");

  private Ec2Errors() {}

  static RequestFailure diagnose(RuntimeException error) {
    if (!(error instanceof AwsServiceException reply)) {
      return RequestFailure.noReply("EC2", error);
    }
    String code = code(reply);
    int status = reply.statusCode();
    if (reply.isThrottlingException()) {
      return failure(reply, Kind.UNAVAILABLE, "is limiting requests", "Try again later.");
    } else if (SCARCE.contains(code) || code.matches("Insufficient.*Capacity")) {
      return failure(
          reply,
          Kind.CAPACITY,
          "has no such instance to spare",
          code.startsWith("Spot")
              ? "Raise fleet.price.perNodeHour, or choose another fleet.ec2.instanceType."
              : "Try later, or choose another fleet.ec2.instanceType or fleet.ec2.subnet.");
    } else if (code.endsWith("LimitExceeded") || code.equals("MaxSpotInstanceCountExceeded")) {
      return failure(
          reply,
          Kind.QUOTA,
          "allows this account no more",
          "Lower fleet.maxNodes, or raise the limit in Service Quotas.");
    } else if (IDENTITY.contains(code) || status == HttpURLConnection.HTTP_UNAUTHORIZED) {
      return failure(
          reply,
          Kind.CREDENTIALS,
          "did not accept the credentials",
          "Renew them, and check this machine's clock.");
    } else if (status == HttpURLConnection.HTTP_FORBIDDEN) {
      return failure(
          reply,
          Kind.CREDENTIALS,
          "does not allow this",
          "Grant the policy that docs/ec2.md describes.");
    } else if (code.startsWith("Idempotent")) {
      return new RequestFailure(
          Kind.REQUEST,
          true,
          words(reply, "has seen this launch before", "Check with \"winnow fleet list\"."));
    } else if (status >= HttpURLConnection.HTTP_INTERNAL_ERROR || code.isEmpty()) {
      return new RequestFailure(Kind.UNAVAILABLE, true, words(reply, "failed", "Try again later."));
    }
    return failure(reply, Kind.REQUEST, "refused the request", "Check fleet.ec2 in the study.");
  }

  static String code(AwsServiceException reply) {
    return reply.awsErrorDetails() == null
        ? ""
        : Objects.requireNonNullElse(reply.awsErrorDetails().errorCode(), "");
  }

  private static RequestFailure failure(
      AwsServiceException reply, Kind kind, String what, String remedy) {
    return new RequestFailure(kind, false, words(reply, what, remedy));
  }

  private static String words(AwsServiceException reply, String what, String remedy) {
    String detail = "HTTP " + reply.statusCode();
    if (!code(reply).isEmpty()) {
      String said = Objects.requireNonNullElse(reply.awsErrorDetails().errorMessage(), "");
      detail = code(reply) + ": " + said.replaceFirst("(?s)Encoded authorization failure.*", "");
    }
    return "EC2 " + what + " (" + ProviderText.quote(detail) + "). " + remedy;
  }
}
