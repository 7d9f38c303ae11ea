package dev.winnow.internal.audit;

/** One replication of one system, which must give the same outputs wherever it runs. */
public record Replication(int system, long number) {
  @Override
  public String toString() {
    return "replication " + number + " of system " + system;
  }
}
