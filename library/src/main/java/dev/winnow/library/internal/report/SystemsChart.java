package dev.winnow.library.internal.report;

/** A part of the report that sees every system once, in the second pass, and is then drawn. */
interface SystemsChart {
  void see(SystemTable.Row row);

  /** Returns its markup, which is empty if there turned out to be nothing to show. */
  Html draw();
}
