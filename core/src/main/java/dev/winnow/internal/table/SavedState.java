package dev.winnow.internal.table;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A {@link RunState} at one moment, encoded: the form in which it lies in a cluster's maps and in a
 * checkpoint file.
 *
 * @param attachments named documents that travel with the run, such as a ledger
 */
public record SavedState(byte[] summary, List<byte[]> pages, Map<String, String> attachments) {
  public static SavedState of(RunState state) {
    StatisticsTable table = state.table();
    List<byte[]> pages =
        IntStream.range(0, PageCodec.pages(table))
            .mapToObj(page -> PageCodec.encode(table, page))
            .toList();
    return new SavedState(SummaryCodec.encode(state), pages, Map.of());
  }

  /**
   * Returns a working copy.
   *
   * @throws IllegalArgumentException if the bytes are malformed or have another format
   */
  public RunState restore() {
    RunState state = SummaryCodec.decode(summary);
    if (pages.size() < PageCodec.pages(state.table().systems())) {
      throw new IllegalArgumentException("the pages do not match the number of systems");
    }
    for (int page = 0; page < pages.size(); page++) {
      PageCodec.decode(pages.get(page), page, state.table());
    }
    state.table().reopen();
    return state;
  }
}
