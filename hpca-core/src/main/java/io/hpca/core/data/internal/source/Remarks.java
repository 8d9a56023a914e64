package io.hpca.core.data.internal.source;

/** Takes what the reader did that the user should know of. */
public interface Remarks {
  /** Part of the input was left out. */
  void skipped(String message);

  /** The input left something open, and the reader took the usual meaning. */
  void assumed(String message);

  /** Rows or prices were matched across calendars. */
  void calendar(String message);
}
