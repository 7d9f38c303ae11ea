package dev.winnow.cloud.internal.fleet;

import java.util.Collection;
import java.util.List;

/**
 * The nodes that carry one fleet's name at one provider. It remembers nothing that matters: another
 * instance, in another process, finds and ends the same nodes. One thread calls it at a time.
 *
 * <p>Every call gives up within about half a minute, after whatever retries are safe.
 */
public interface Fleet extends AutoCloseable {
  /** The tag, or label, that holds {@link FleetSettings#name}. */
  String FLEET_TAG = "winnow-fleet";

  /** The tag that holds {@link Launch#run}. */
  String RUN_TAG = "winnow-run";

  /** The tag that holds {@link Launch#token}. */
  String TOKEN_TAG = "winnow-node";

  /** The tag that holds {@link Launch#leaseEnd}, in seconds since 1970. */
  String LEASE_TAG = "winnow-lease-end";

  /**
   * Asks for one node and returns without waiting for it to boot. The node has its tags from its
   * first moment. It ends by itself, with no help from the caller or from its own JVM, at the end
   * of the lease or as soon as {@code winnow node} exits. Repeating a launch whose node is still
   * there returns that node and starts no other.
   */
  FleetNode launch(Launch launch) throws FleetException;

  /**
   * Returns this fleet's nodes that may still be billed, from every page of the provider's reply. A
   * node may be missing for {@link Terms#listingDelay} after its launch.
   */
  List<FleetNode> list() throws FleetException;

  /**
   * Asks the provider to end nodes, and returns without waiting. A node that is gone or unknown is
   * no error and does not spare the others. One that lacks this fleet's name is left alone.
   */
  void terminate(Collection<FleetNode> nodes) throws FleetException;

  /**
   * Tells whether the absence of a launched node from the list proves its end, even within the
   * listing delay. It contacts nothing.
   */
  default boolean absenceProvesEnd(String id) {
    return false;
  }

  /**
   * Asks why a node does not work, whether it is still listed or not. Call it before {@link
   * #terminate}, which may remove the evidence.
   */
  default NodeReport examine(String id) throws FleetException {
    return NodeReport.NONE;
  }

  /**
   * Removes what ended nodes left behind that costs nothing, such as finished pods, and nothing
   * that a listed node needs.
   */
  default void sweep() throws FleetException {}

  /** Frees the connection, and ends no node. */
  @Override
  default void close() {}
}
