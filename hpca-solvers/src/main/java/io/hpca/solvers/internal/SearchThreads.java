package io.hpca.solvers.internal;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Uninterruptibles;
import io.hpca.solvers.internal.exact.Proof;
import io.hpca.solvers.internal.qp.Incumbent;
import io.hpca.solvers.internal.qp.ScaledProblem;
import io.hpca.solvers.spi.SolverLimits;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;

/**
 * The threads that join the calling one under a time limit. Each has its own seed, and all share
 * the incumbent and the proof. The first to end, for whatever reason, ends the rest.
 */
final class SearchThreads implements AutoCloseable {
  /** What one thread's caches may come to, beside its copy of the objective's columns. */
  private static final long CACHE_BYTES = 64L << 20;

  private final ScaledProblem instance;
  private final Incumbent incumbent;
  private final Proof proof;
  private final SolverLimits limits;
  private final List<Thread> threads = new ArrayList<>();
  private final AtomicReference<Throwable> failure = new AtomicReference<>();

  SearchThreads(ScaledProblem instance, Incumbent incumbent, Proof proof, SolverLimits limits) {
    this.instance = instance;
    this.incumbent = incumbent;
    this.proof = proof;
    this.limits = limits;
  }

  void start() {
    for (int index = 1; index < count(); index++) {
      long seed = limits.seed() + index;
      var thread = new Thread(() -> search(seed), "hpca-search-" + index);
      thread.setDaemon(true);
      threads.add(thread);
      thread.start();
    }
  }

  /**
   * As many as were asked for and fit in half of the heap. A convex problem has no use for more.
   */
  private long count() {
    long each = CACHE_BYTES + 8L * instance.assets * instance.objective.rowCount;
    return instance.isConvex
        ? 1
        : Math.min(limits.threads(), Runtime.getRuntime().maxMemory() / 2 / each);
  }

  private void search(long seed) {
    try {
      ScaledProblem own = instance.withBudget(instance.budget.forAnotherThread());
      Search.untilExhausted(() -> Search.finish(new SearchPhases(own, incumbent, proof, seed)));
    } catch (RuntimeException | Error e) {
      failure.compareAndSet(null, e);
    } finally {
      instance.budget.cancel();
    }
  }

  /** Ends the threads, waits for them, and throws what any of them threw. */
  @Override
  public void close() {
    instance.budget.cancel();
    threads.forEach(Uninterruptibles::joinUninterruptibly);
    Throwable thrown = failure.get();
    if (thrown != null) {
      Throwables.throwIfUnchecked(thrown);
    }
  }
}
