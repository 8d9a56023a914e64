package io.hpca.solvers.internal.mip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class IdlePoolTest {
  private final List<Integer> closed = new ArrayList<>();
  private final List<Runnable> timers = new ArrayList<>();
  private final IdlePool<Integer> pool =
      new IdlePool<>(new AtomicInteger()::incrementAndGet, closed::add, timers::add);

  private int borrow() {
    return pool.use(resource -> resource);
  }

  @Test
  void reusesAResourceUntilItsLastSpellOfIdlenessEnds() {
    assertThat(List.of(borrow(), borrow())).containsExactly(1, 1);
    timers.get(0).run();
    assertThat(closed).isEmpty();
    timers.get(1).run();
    assertThat(closed).containsExactly(1);
    assertThat(borrow()).isEqualTo(2);
  }

  @Test
  void neitherLendsNorClosesAResourceThatIsInUse() {
    borrow();
    List<Integer> lent =
        pool.use(
            outer -> {
              timers.get(0).run();
              return List.of(outer, borrow());
            });
    assertThat(lent).containsExactly(1, 2);
    assertThat(closed).isEmpty();
  }

  @Test
  void closesAResourceThatFailed() {
    assertThatThrownBy(
            () ->
                pool.use(
                    resource -> {
                      throw new IllegalStateException("lost");
                    }))
        .hasMessage("lost");
    assertThat(closed).containsExactly(1);
    assertThat(borrow()).isEqualTo(2);
  }
}
