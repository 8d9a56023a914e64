package io.hpca.core.backtest;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Uninterruptibles;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntPredicate;

/** Shares numbered tasks among threads of its own, so that a slow fit blocks no common pool. */
final class Workers {
  private final int tasks;
  private final IntPredicate task;
  private final AtomicInteger next = new AtomicInteger();
  private final AtomicReference<Throwable> thrown = new AtomicReference<>();

  private Workers(int tasks, IntPredicate task) {
    this.tasks = tasks;
    this.task = task;
  }

  /**
   * Starts tasks in ascending order until one gives false or throws. Every task before that one has
   * ended, and every thread too, when this returns.
   */
  static void run(int tasks, int threads, IntPredicate task) {
    var workers = new Workers(tasks, task);
    List<Thread> others = new ArrayList<>();
    for (int i = 1; i < Math.min(threads, tasks); i++) {
      var thread = new Thread(workers::work, "hpca-backtest-" + i);
      thread.start();
      others.add(thread);
    }
    workers.work();
    others.forEach(Uninterruptibles::joinUninterruptibly);
    Throwable failure = workers.thrown.get();
    if (failure != null) {
      Throwables.throwIfUnchecked(failure);
      // Other JVM languages throw checked exceptions without declaring them.
      throw new IllegalStateException(failure);
    }
  }

  private void work() {
    try {
      int number = next.getAndIncrement();
      while (number < tasks && task.test(number)) {
        number = next.getAndIncrement();
      }
    } catch (Throwable e) {
      thrown.compareAndSet(null, e);
    }
    next.set(tasks);
  }
}
