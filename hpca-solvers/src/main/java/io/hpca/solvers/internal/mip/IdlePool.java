package io.hpca.solvers.internal.mip;

import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Lends things that are costly to open, such as an engine's licensed environment, to one thread at
 * a time. One that stays idle is closed, so that its licence goes back to other users.
 */
public final class IdlePool<T> {
  /** One spell of idleness. Spells are told apart by identity, so an old timer closes nothing. */
  private static final class Spell<T> {
    final T resource;

    Spell(T resource) {
      this.resource = resource;
    }
  }

  private final Deque<Spell<T>> idle = new ConcurrentLinkedDeque<>();
  private final Supplier<T> open;
  private final Consumer<T> close;
  private final Executor timer;

  /** The timer runs each task once the longest allowed idleness has passed. */
  public IdlePool(Supplier<T> open, Consumer<T> close, Executor timer) {
    this.open = open;
    this.close = close;
    this.timer = timer;
  }

  /** Runs a task on an idle resource or a new one. After a failure it is closed, not reused. */
  public <R> R use(Function<T, R> task) {
    Spell<T> last = idle.pollFirst();
    T resource = last == null ? open.get() : last.resource;
    R result;
    try {
      result = task.apply(resource);
    } catch (RuntimeException | Error failure) {
      close.accept(resource);
      throw failure;
    }
    var spell = new Spell<>(resource);
    idle.addFirst(spell);
    timer.execute(
        () -> {
          if (idle.remove(spell)) {
            close.accept(resource);
          }
        });
    return result;
  }
}
