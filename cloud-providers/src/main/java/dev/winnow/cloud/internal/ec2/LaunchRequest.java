package dev.winnow.cloud.internal.ec2;

import dev.winnow.cloud.internal.fleet.FleetSettings;
import dev.winnow.cloud.internal.fleet.Launch;
import dev.winnow.cloud.internal.remote.NodeCommand;
import dev.winnow.cloud.internal.remote.Tags;
import dev.winnow.study.Options;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import software.amazon.awssdk.services.ec2.model.HttpTokensState;
import software.amazon.awssdk.services.ec2.model.InstanceInterruptionBehavior;
import software.amazon.awssdk.services.ec2.model.InstanceMarketOptionsRequest;
import software.amazon.awssdk.services.ec2.model.MarketType;
import software.amazon.awssdk.services.ec2.model.ResourceType;
import software.amazon.awssdk.services.ec2.model.RunInstancesRequest;
import software.amazon.awssdk.services.ec2.model.ShutdownBehavior;
import software.amazon.awssdk.services.ec2.model.SpotInstanceType;
import software.amazon.awssdk.services.ec2.model.Tag;
import software.amazon.awssdk.services.ec2.model.TagSpecification;

/** The request for one instance. EC2 honours a client token only if a repeat is identical. */
final class LaunchRequest {
  private LaunchRequest() {}

  static RunInstancesRequest of(FleetSettings settings, Launch launch) {
    Options block = settings.block();
    String type = block.get(Ec2Provider.TYPE);
    RunInstancesRequest.Builder request =
        RunInstancesRequest.builder()
            .clientToken(launch.token())
            .minCount(1)
            .maxCount(1)
            .imageId(block.get(Ec2Provider.IMAGE))
            .instanceType(type)
            .subnetId(block.get(Ec2Provider.SUBNET))
            .securityGroupIds(block.get(Ec2Provider.GROUPS))
            .instanceInitiatedShutdownBehavior(ShutdownBehavior.TERMINATE)
            .metadataOptions(m -> m.httpTokens(HttpTokensState.REQUIRED).httpPutResponseHopLimit(1))
            .tagSpecifications(tags(settings, launch))
            .userData(UserData.encode(launch, NodeCommand.words(block, launch)));
    block
        .find(Ec2Provider.PROFILE)
        .ifPresent(name -> request.iamInstanceProfile(p -> p.name(name)));
    if (type.matches("t[2-9].*")) {
      // A burstable type otherwise charges extra for a busy processor.
      request.creditSpecification(credits -> credits.cpuCredits("standard"));
    }
    if (block.get(Ec2Provider.SPOT)) {
      request.instanceMarketOptions(spot(settings));
    }
    return request.build();
  }

  /** A persistent request would replace an instance outside the ledger. */
  private static InstanceMarketOptionsRequest spot(FleetSettings settings) {
    return InstanceMarketOptionsRequest.builder()
        .marketType(MarketType.SPOT)
        .spotOptions(
            spot ->
                spot.maxPrice(settings.price().perNodeHour().stripTrailingZeros().toPlainString())
                    .spotInstanceType(SpotInstanceType.ONE_TIME)
                    .instanceInterruptionBehavior(InstanceInterruptionBehavior.TERMINATE))
        .build();
  }

  private static List<TagSpecification> tags(FleetSettings settings, Launch launch) {
    Map<String, String> all =
        Tags.of(settings.name(), launch, settings.block().get(Ec2Provider.TAGS));
    all.putIfAbsent("Name", launch.token());
    List<Tag> tags = new ArrayList<>();
    all.forEach((key, value) -> tags.add(Tag.builder().key(key).value(value).build()));
    List<ResourceType> types =
        new ArrayList<>(
            List.of(ResourceType.INSTANCE, ResourceType.VOLUME, ResourceType.NETWORK_INTERFACE));
    if (settings.block().get(Ec2Provider.SPOT)) {
      types.add(ResourceType.SPOT_INSTANCES_REQUEST);
    }
    return types.stream()
        .map(type -> TagSpecification.builder().resourceType(type).tags(tags).build())
        .toList();
  }
}
