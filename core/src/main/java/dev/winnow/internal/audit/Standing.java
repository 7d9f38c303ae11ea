package dev.winnow.internal.audit;

/** What becomes of a node's outputs. */
public enum Standing {
  /** They wait until it has run the known replications. */
  UNPROVEN,
  /** They wait, and it gets no more work, until it is clear who is right. */
  DISPUTED,
  TRUSTED,
  EXCLUDED
}
