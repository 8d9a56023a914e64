package io.hpca.core.orders;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.ImmutableMap;
import io.hpca.core.tracking.Limit;
import io.hpca.core.tracking.Portfolio;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Fees, fractional shares, the cash buffer, limits and warnings. */
class OrderRulesTest {
  private static final Map<String, Double> PRICES = Map.of("A", 70.0, "B", 30.0, "OLD", 10.0);
  private static final Map<String, Double> WEIGHTS = ImmutableMap.of("A", 0.6, "B", 0.4);

  private record Limited(Map<String, Double> weights, List<Limit> limits) implements Portfolio {
    @Override
    public double sampleTrackingError() {
      return 0;
    }
  }

  private static Limit bound(String asset, double lower, double upper) {
    return Limit.of("the weight of " + asset, Map.of(asset, 1.0), lower, upper);
  }

  /** 560 and 390 cost 950 + 9.50 + 2 × 5. The 30.50 left buy a B for 30.30. */
  @Test
  void paysFeesAsWorkedByHand() {
    OrderPlan plan = OrderPlanner.of(WEIGHTS, PRICES).cash(1000).fees(5, 0.01).plan();
    assertThat(plan.orders()).containsExactly(entry("A", 8L), entry("B", 14L));
    assertThat(plan.fees()).isEqualTo(19.8);
    assertThat(plan.cashLeft()).isEqualTo(0.2);
    assertThat(plan.weights().get("A")).isCloseTo(560 / 980.2, within(1e-15));
  }

  /** Of the 900 to invest, 540 and 360 buy 7.714 and 12 shares. */
  @Test
  void buysFractionsAndKeepsTheBuffer() {
    OrderPlanner planner =
        OrderPlanner.of(WEIGHTS, PRICES).cash(1000).cashBuffer(0.1).fractionalShares(3);
    OrderPlan plan = planner.plan();
    assertThat(plan.quantities())
        .containsExactly(entry("A", new BigDecimal("7.714")), entry("B", new BigDecimal("12")));
    assertThat(plan.cashLeft()).isEqualTo(100.02);
    assertThatThrownBy(plan::orders).hasMessageContainingAll("7.714", "quantities()");
    assertThatThrownBy(planner.lot(10)::plan).hasMessageContaining("both fractional");
  }

  @Test
  void feesAreNotPaidBySellingWhatWasToBeKept() {
    Account account = Account.of(Map.of("A", 100L), PRICES).withCash(3000);
    assertThat(account.newCashShare()).isEqualTo(0.3);
    var target = new Limited(ImmutableMap.of("A", 0.7 - 1e-12, "B", 0.3 + 1e-12), List.of());
    assertThat(OrderPlanner.of(target, account).fees(10, 0.02).plan().orders())
        .containsExactly(entry("B", 97L));
  }

  @Test
  void refusesFeesThatTheFundCannotRaise() {
    OrderPlanner planner = OrderPlanner.of(WEIGHTS, PRICES).positions(Map.of("OLD", 1L));
    assertThatThrownBy(planner.fees(11, 0)::plan).hasMessageContaining("fees are more");
  }

  @Test
  void keepsABoundOrNamesIt() {
    var capped = new Limited(WEIGHTS, List.of(bound("B", 0, 0.4)));
    OrderPlan kept = OrderPlanner.of(capped, PRICES).cash(1000).plan();
    assertThat(kept.orders()).containsExactly(entry("A", 8L), entry("B", 13L));
    assertThat(kept.notices()).isEmpty();

    var floored = new Limited(WEIGHTS, List.of(bound("A", 0.6, 1)));
    assertThat(OrderPlanner.of(floored, PRICES).cash(1000).plan().orders())
        .containsExactly(entry("A", 9L), entry("B", 12L));

    var narrow = new Limited(WEIGHTS, List.of(bound("A", 0.59, 0.61)));
    OrderPlan passed = OrderPlanner.of(narrow, PRICES).cash(1000).plan();
    assertThat(passed.passedLimits()).containsExactly("the weight of A");
    assertThat(passed.toString()).contains("the weight of A is 0.56, below its limit of 0.59");
  }

  @Test
  void warnsOfAPriceInAnotherUnit() {
    OrderPlan plan =
        OrderPlanner.of(WEIGHTS, PRICES).cash(1000).closes(Map.of("A", 7100.0, "B", 25.0)).plan();
    assertThat(plan.notices()).singleElement().asString().contains("A, 70,", "101 times", "pence");
  }

  @Test
  void writesSalesFirstForABrokerAndGuardsNames() {
    OrderPlan plan =
        OrderPlanner.of(Map.of("=A,1", 1.0), Map.of("=A,1", 2.5, "OLD", 100.0))
            .positions(Map.of("OLD", 10L))
            .plan();
    assertThat(plan.brokerCsv())
        .isEqualTo("Symbol,Action,Quantity,Price\nOLD,SELL,10,100\n\"'=A,1\",BUY,400,2.5\n");
  }

  @Property(seed = "2", tries = 1000)
  void neverOverspendsAndNamesExactlyTheLimitsThatItPasses(@ForAll long seed) {
    var random = new Random(seed);
    Map<String, Double> weights = weights(random, 6);
    var prices = new LinkedHashMap<String, Double>();
    var held = new LinkedHashMap<String, Double>();
    double invested = 0;
    for (int i = 0; i < 8; i++) {
      prices.put("S" + i, (100 + random.nextInt(30_000)) / 100.0);
      held.put("S" + i, random.nextBoolean() ? 0 : random.nextInt(2000) / 4.0);
      invested += held.get("S" + i) * prices.get("S" + i);
    }
    double cash = 1000 + Math.rint(random.nextDouble() * 1e5 * random.nextInt(2) - invested / 5);
    double buffer = 0.02 * random.nextInt(2);
    double fixed = 7.5 * random.nextInt(2);
    double rate = 0.004 * random.nextInt(2);
    int lot = random.nextBoolean() ? 0 : 1 + random.nextInt(50);
    List<Limit> limits = limits(random, weights, 0.01, true);
    OrderPlanner planner =
        OrderPlanner.of(
                new Limited(weights, limits),
                Account.of(held, prices).withCash(cash).withCashBuffer(buffer))
            .fees(fixed, rate);

    OrderPlan plan = (lot == 0 ? planner.fractionalShares(2) : planner.lot(lot)).plan();

    double reserve = buffer * (cash + invested);
    var values = new LinkedHashMap<String, Double>();
    for (String asset : prices.keySet()) {
      double order = plan.quantities().getOrDefault(asset, BigDecimal.ZERO).doubleValue();
      double shares = held.get(asset) + order;
      assertThat(shares).isNotNegative();
      assertThat(shares == 0 || lot == 0 || order % lot == 0).isTrue();
      double traded = order * prices.get(asset);
      cash -= traded + (order == 0 ? 0 : fixed + rate * Math.abs(traded));
      values.put(asset, shares * prices.get(asset));
    }
    assertThat(cash).isGreaterThan(reserve - 1e-8).isCloseTo(plan.cashLeft(), within(1e-8));
    assertThat(plan.cashLeft()).isNotNegative();
    double base = cash - reserve + values.values().stream().mapToDouble(v -> v).sum();
    values.replaceAll((asset, value) -> value / base);
    assertThat(plan.passedLimits()).isEqualTo(passed(limits, values));
  }

  /** Bounds on single assets are kept whenever some rounding keeps them; others nearly always. */
  @Test
  void keepsTheLimitsWhereBruteForceCan() {
    var random = new Random(3);
    int[] possible = new int[2];
    int[] found = new int[2];
    for (int trial = 0; trial < 600; trial++) {
      int kind = trial % 2;
      Map<String, Double> weights = weights(random, 4);
      var prices = new LinkedHashMap<String, Double>();
      weights.keySet().forEach(asset -> prices.put(asset, 10.0 + random.nextInt(30)));
      List<Limit> limits = limits(random, weights, 0.04, kind == 1);
      if (canKeep(limits, new ArrayList<>(weights.keySet()), weights, prices, Map.of(), 1000)) {
        possible[kind]++;
        OrderPlan plan = OrderPlanner.of(new Limited(weights, limits), prices).cash(1000).plan();
        found[kind] += passed(limits, plan.weights()).isEmpty() ? 1 : 0;
      }
    }
    assertThat(found[0]).isEqualTo(possible[0]).isGreaterThan(100);
    assertThat(found[1]).isGreaterThan(100).isGreaterThanOrEqualTo(possible[1] * 95 / 100);
  }

  /** Tries every position within three shares of its target, in a fund of 1,000. */
  private static boolean canKeep(
      List<Limit> limits,
      List<String> open,
      Map<String, Double> targets,
      Map<String, Double> prices,
      Map<String, Double> chosen,
      double cash) {
    if (open.isEmpty()) {
      return cash >= 0 && passed(limits, chosen).isEmpty();
    }
    String asset = open.get(0);
    int near = (int) (1000 * targets.get(asset) / prices.get(asset));
    for (int shares = Math.max(0, near - 2); shares <= near + 3; shares++) {
      double value = shares * prices.get(asset);
      var more = new LinkedHashMap<>(chosen);
      more.put(asset, value / 1000);
      if (canKeep(limits, open.subList(1, open.size()), targets, prices, more, cash - value)) {
        return true;
      }
    }
    return false;
  }

  private static Map<String, Double> weights(Random random, int count) {
    var weights = new LinkedHashMap<String, Double>();
    for (int i = 0; i < count; i++) {
      weights.put("S" + i, 0.3 + random.nextDouble());
    }
    double sum = weights.values().stream().mapToDouble(w -> w).sum();
    weights.replaceAll((asset, weight) -> weight / sum);
    return weights;
  }

  /** Limits that the weights meet, many of them with no room on one side. */
  private static List<Limit> limits(
      Random random, Map<String, Double> weights, double room, boolean linear) {
    List<Map<String, Double>> rows = new ArrayList<>();
    weights.keySet().forEach(asset -> rows.add(Map.of(asset, 1.0)));
    if (linear) {
      rows.add(Map.of("S0", 1.0, "S1", 1.0));
      rows.add(Map.of("S1", 1.0, "S2", -0.5, "S3", random.nextDouble()));
    }
    List<Limit> limits = new ArrayList<>();
    for (Map<String, Double> row : rows) {
      double value = sum(row, weights);
      int tight = random.nextInt(4);
      limits.add(
          Limit.of(
              "rule " + limits.size(),
              row,
              value - (tight == 0 ? 0 : room),
              value + (tight == 1 ? 0 : room)));
    }
    return limits;
  }

  private static double sum(Map<String, Double> row, Map<String, Double> weights) {
    return row.keySet().stream().mapToDouble(a -> row.get(a) * weights.getOrDefault(a, 0.0)).sum();
  }

  private static List<String> passed(List<Limit> limits, Map<String, Double> weights) {
    return limits.stream()
        .filter(
            limit -> {
              double value = sum(limit.coefficients(), weights);
              return value < limit.lower() - 1e-8 || value > limit.upper() + 1e-8;
            })
        .map(Limit::name)
        .toList();
  }
}
