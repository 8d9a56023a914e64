package io.hpca.core.data.internal.clean;

import io.hpca.core.data.Notice;

/** Takes notices on some periods, which matter only to those who use these periods. */
public interface RowNoticeSink {
  /** A notice on the rows from {@code first} to {@code last}, both included. */
  void add(int first, int last, Notice.Kind kind, String message);

  default void add(int row, Notice.Kind kind, String message) {
    add(row, row, kind, message);
  }
}
