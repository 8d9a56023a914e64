package io.hpca.core.orders;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class OrderPlannerTest {
  private static final OrderPlanner PLANNER =
      OrderPlanner.of(Map.of("A", 0.6, "B", 0.4), Map.of("A", 70.0, "B", 30.0, "OLD", 10.0));

  /** Targets of 600 and 400 round down to 560 and 390. The 50 left buy a B, but no A. */
  @Test
  void investsCashAsWorkedByHand() {
    OrderPlan plan = PLANNER.cash(1000).plan();
    assertThat(plan.orders()).containsExactly(entry("A", 8L), entry("B", 14L));
    assertThat(plan.weights()).containsExactly(entry("A", 0.56), entry("B", 0.42));
    assertThat(plan.cashLeft()).isEqualTo(20);
  }

  /**
   * The fund is worth 7,210 + 170 − 380 = 7,000. A's target of 60 shares rounds down to 103 − 50,
   * B's 93.3 to 75. Of the 1,040 left, B's next lot takes 750, and A's 700 no longer fits.
   */
  @Test
  void rebalancesInLotsAndRaisesCashAsWorkedByHand() {
    OrderPlan plan =
        PLANNER.positions(Map.of("A", 103L, "OLD", 17L)).cash(-380).lot(10).lot("B", 25).plan();
    assertThat(plan.orders())
        .containsExactly(entry("A", -50L), entry("B", 100L), entry("OLD", -17L));
    assertThat(plan.positions()).containsExactly(entry("A", 53L), entry("B", 100L));
    assertThat(plan.cashLeft()).isEqualTo(290);
    assertThat(plan.toString()).contains("+100", "cash left 290.00");
  }

  @Test
  void countsMoneyInDecimalsAndLeavesAFundOnTargetAlone() {
    OrderPlanner thirds =
        OrderPlanner.of(Map.of("A", 2.0 / 3, "B", 1.0 / 3), Map.of("A", 0.1, "B", 0.1));
    OrderPlan plan = thirds.cash(0.3).plan();
    assertThat(plan.orders()).containsExactly(entry("A", 2L), entry("B", 1L));
    assertThat(plan.cashLeft()).isZero();
    assertThat(thirds.positions(plan.positions()).plan().orders()).isEmpty();
  }

  @Property(seed = "1", tries = 500)
  void conservesMoneyAndEndsWithinALotOfEachTarget(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 200) int lot) {
    var random = new Random(seed);
    var weights = new LinkedHashMap<String, Double>();
    var prices = new LinkedHashMap<String, Double>();
    var held = new LinkedHashMap<String, Long>();
    double cash = 1 + random.nextInt(100_000);
    double wealth = cash;
    for (int i = 0; i < 8; i++) {
      weights.put("S" + i, i < 6 ? random.nextDouble() : 0);
      prices.put("S" + i, (1 + random.nextInt(30_000)) / 100.0);
      held.put("S" + i, random.nextBoolean() ? 0L : random.nextInt(500));
      wealth += held.get("S" + i) * prices.get("S" + i);
    }
    double sum = weights.values().stream().mapToDouble(w -> w).sum();
    weights.replaceAll((asset, weight) -> weight / sum);

    OrderPlan plan = OrderPlanner.of(weights, prices).cash(cash).positions(held).lot(lot).plan();
    for (String asset : prices.keySet()) {
      long order = plan.orders().getOrDefault(asset, 0L);
      long position = plan.positions().getOrDefault(asset, 0L);
      double lotValue = lot * prices.get(asset);
      double shortfall = weights.get(asset) * wealth - position * prices.get(asset);
      assertThat(position).isEqualTo(held.get(asset) + order).isNotNegative();
      assertThat(position == 0 || order % lot == 0).isTrue();
      assertThat(Math.abs(shortfall)).isLessThan(lotValue);
      assertThat(shortfall <= 0 || plan.cashLeft() < lotValue).isTrue();
      cash -= order * prices.get(asset);
    }
    assertThat(plan.cashLeft()).isNotNegative().isCloseTo(cash, within(1e-8));
  }

  @Test
  void namesWhatIsMissing() {
    assertThatThrownBy(PLANNER::plan).hasMessageContaining("cash and positions is 0.0");
    assertThatThrownBy(PLANNER.positions(Map.of("X", 1L))::plan)
        .hasMessageContaining("no price for X");
    assertThatThrownBy(() -> PLANNER.positions(Map.of("A", -1L))).hasMessageContaining("A is -1");
    assertThatThrownBy(() -> PLANNER.lot(0)).hasMessageContaining("lot is 0");
    assertThatThrownBy(PLANNER.cash(1e300)::plan).hasMessageContaining("number of shares of A");
  }
}
