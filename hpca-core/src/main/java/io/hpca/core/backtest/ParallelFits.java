package io.hpca.core.backtest;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Uninterruptibles;
import io.hpca.core.internal.concurrent.Cores;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.function.IntFunction;

/** Runs numbered fits ahead of their use, in a pool of its own so as to block no common one. */
final class ParallelFits<T> implements AutoCloseable {
  private final List<FutureTask<T>> fits = new ArrayList<>();
  private final ExecutorService pool;

  /** The first fit that the calling thread has not tried to take. */
  private int next;

  ParallelFits(int count, int threads, IntFunction<T> fit) {
    int share = Math.max(1, threads / count);
    for (int i = 0; i < count; i++) {
      int number = i;
      fits.add(new FutureTask<>(() -> Cores.within(share, () -> fit.apply(number))));
    }
    pool =
        Executors.newFixedThreadPool(
            Math.max(1, threads - 1), work -> new Thread(work, "hpca-backtest"));
    if (threads > 1) {
      fits.forEach(pool::execute);
    }
  }

  /** Waits for a fit, and meanwhile runs those that no other thread has started. */
  T get(int number) {
    FutureTask<T> wanted = fits.get(number);
    while (!wanted.isDone() && next < fits.size()) {
      fits.get(next++).run();
    }
    try {
      return Uninterruptibles.getUninterruptibly(wanted);
    } catch (ExecutionException e) {
      Throwable cause = e.getCause() == null ? e : e.getCause();
      Throwables.throwIfUnchecked(cause);
      // Other JVM languages throw checked exceptions without declaring them.
      throw new IllegalStateException(cause);
    }
  }

  /** Drops the fits that have not started, and waits for the others. */
  @Override
  public void close() {
    fits.forEach(fit -> fit.cancel(false));
    pool.shutdown();
    Uninterruptibles.awaitTerminationUninterruptibly(pool);
  }
}
