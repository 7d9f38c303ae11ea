package dev.winnow.cloud.internal.ec2;

import dev.winnow.cloud.internal.fleet.FleetException;
import dev.winnow.cloud.internal.fleet.FleetSettings;
import dev.winnow.cloud.internal.remote.Retries;
import java.net.URI;
import software.amazon.awssdk.auth.credentials.AwsBasicCredentials;
import software.amazon.awssdk.auth.credentials.AwsCredentialsProvider;
import software.amazon.awssdk.awscore.defaultsmode.DefaultsMode;
import software.amazon.awssdk.http.urlconnection.UrlConnectionHttpClient;
import software.amazon.awssdk.profiles.ProfileFile;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.services.ec2.Ec2Client;
import software.amazon.awssdk.services.ec2.Ec2ClientBuilder;

/** Clients that take no endpoint, region, credentials, profile or proxy from this machine. */
final class Loopback {
  static final AwsCredentialsProvider DUMMY = () -> AwsBasicCredentials.create("dummy", "dummy");

  private Loopback() {}

  static Ec2Fleet fleet(
      int port, FleetSettings settings, AwsCredentialsProvider credentials, Retries retries)
      throws FleetException {
    return new Ec2Fleet(settings, builder(port), http(), credentials, retries);
  }

  static Ec2Client client(int port) {
    return builder(port)
        .region(Region.EU_WEST_1)
        .credentialsProvider(DUMMY)
        .httpClientBuilder(http())
        .build();
  }

  private static Ec2ClientBuilder builder(int port) {
    return Ec2Client.builder()
        .endpointOverride(URI.create("http://127.0.0.1:" + port))
        .defaultsMode(DefaultsMode.LEGACY)
        .overrideConfiguration(c -> c.defaultProfileFile(ProfileFile.aggregator().build()));
  }

  private static UrlConnectionHttpClient.Builder http() {
    return UrlConnectionHttpClient.builder()
        .proxyConfiguration(
            proxy -> proxy.useSystemPropertyValues(false).useEnvironmentVariablesValues(false));
  }
}
