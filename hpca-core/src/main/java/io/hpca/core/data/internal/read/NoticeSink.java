package io.hpca.core.data.internal.read;

import io.hpca.core.data.Notice;

/** Takes what the reader did that the user should know of. */
public interface NoticeSink {
  void add(Notice.Kind kind, String message);

  /** Part of the input was left out. */
  default void skipped(String message) {
    add(Notice.Kind.SKIPPED, message);
  }

  /** The input left something open, and the reader took the usual meaning. */
  default void assumed(String message) {
    add(Notice.Kind.ASSUMED, message);
  }

  /** Rows or prices were matched across calendars. */
  default void calendar(String message) {
    add(Notice.Kind.CALENDAR, message);
  }
}
