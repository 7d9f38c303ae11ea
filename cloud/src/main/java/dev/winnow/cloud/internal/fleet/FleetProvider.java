package dev.winnow.cloud.internal.fleet;

import dev.winnow.study.Option;
import java.util.List;

/**
 * A kind of fleet, and its block of the study, such as {@code fleet.ec2}. It is found by {@link
 * java.util.ServiceLoader}. Checking a study loads this class, so a provider's client library
 * belongs in the {@link Fleet} that it opens.
 */
public interface FleetProvider {
  /** Returns the word that a study gives as {@code fleet.provider}. */
  String name();

  /** Returns the keys of its block. */
  List<Option<?>> options();

  /** Returns its terms where the study states none. */
  BillingTerms terms();

  /** Tells whether its nodes are on other machines, so that {@code fleet.bind} must be given. */
  default boolean isRemote() {
    return true;
  }

  /**
   * Throws a {@link dev.winnow.study.StudyException} for a key that is missing, keys that
   * contradict each other, or a price that understates how the provider bills. Contacts nothing.
   */
  default void check(FleetSettings settings) {}

  /** Connects. It launches nothing. */
  Fleet open(FleetSettings settings) throws FleetException;
}
