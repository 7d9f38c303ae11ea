package dev.winnow.library.internal.data;

/**
 * A row of a data file.
 *
 * @param index its cell in the unnamed first column; empty if there is none
 */
record DataRow(long line, String index, String[] cells) {
  /** The position that stands for the unnamed first column. */
  static final int INDEX = -1;

  String cell(int position) {
    return position == INDEX ? index : cells[position];
  }
}
