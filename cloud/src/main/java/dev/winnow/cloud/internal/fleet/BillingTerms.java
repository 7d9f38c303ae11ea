package dev.winnow.cloud.internal.fleet;

import java.time.Duration;

/**
 * How a provider bills and how slow it is. A study's {@code fleet.price} may restate the first
 * four.
 *
 * @param minimum the least time that a node is billed for
 * @param increment billed time is rounded up to a multiple of this
 * @param startup the usual time from a launch until the node works, all of it taken as billed
 * @param shutdown the longest that billing goes on after a lease ends or a node is terminated
 * @param listingDelay the longest that a launch, even one that timed out, takes to be listed
 */
public record BillingTerms(
    Duration minimum,
    Duration increment,
    Duration startup,
    Duration shutdown,
    Duration listingDelay) {}
