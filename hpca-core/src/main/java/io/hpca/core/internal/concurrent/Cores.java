package io.hpca.core.internal.concurrent;

import java.util.function.Supplier;

/** Keeps a search inside a parallel backtest from taking the processors that the backtest uses. */
public final class Cores {
  private static final ThreadLocal<Integer> SHARE = new ThreadLocal<>();

  private Cores() {}

  /** The threads that work on this thread may use: all processors, unless it runs in a share. */
  public static int forThisThread() {
    Integer share = SHARE.get();
    return share == null ? Runtime.getRuntime().availableProcessors() : share;
  }

  /** Does work on this thread, and leaves it {@code threads} threads. */
  public static <T> T within(int threads, Supplier<T> work) {
    Integer before = SHARE.get();
    SHARE.set(threads);
    try {
      return work.get();
    } finally {
      SHARE.set(before);
    }
  }
}
