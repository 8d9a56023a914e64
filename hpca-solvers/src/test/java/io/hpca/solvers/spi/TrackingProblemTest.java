package io.hpca.solvers.spi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.hpca.core.InvalidInputException;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Costs, linear constraints and rules on trades, against hand calculations. */
class TrackingProblemTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private static TrackingProblem.Builder held() {
    return TrackingProblem.builder(List.of("A", "B", "C"), Objective.of(new double[1][3]))
        .holding(0, 0.5)
        .holding(1, 0.48)
        .holding(2, 0.02);
  }

  /** Of 50% held, the first 20% sold earn 1 a unit, the rest cost 3, and buying costs 2. */
  private static TradingCost lots() {
    return TradingCost.of(0.5, new double[] {0.3, 0.5}, new double[] {-3, 1, 2});
  }

  @ParameterizedTest
  @CsvSource({"0, 0.7", "0.1, 0.4", "0.3, -0.2", "0.4, -0.1", "0.5, 0", "0.75, 0.5"})
  void addsUpTheSlopesFromTheHolding(double weight, double cost) {
    assertThat(lots().value(weight)).isCloseTo(cost, within(1e-15));
  }

  @Test
  void chargesForAHoldingThatIsSoldOut() {
    TrackingProblem problem =
        held()
            .cost(0, TradingCost.proportional(0.5, 1, 2))
            .cost(2, TradingCost.proportional(0.02, 5, 7))
            .build();
    assertThat(problem.value(new double[] {0.6, 0.4, 0})).isCloseTo(0.1 + 0.14, within(1e-15));
    assertThat(problem.features()).containsExactly(Feature.TRADING_COSTS);
    assertThat(problem.isConvex()).isTrue();
  }

  @Test
  void allowsForANegativeCostInTheBoundThatAlwaysHolds() {
    TrackingProblem problem = held().cost(0, lots()).build();
    assertThat(Solution.feasible(problem, new double[] {0.5, 0.5, 0}, -INFINITY).bound())
        .isCloseTo(-0.2, within(1e-15));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-9, 1, 1e9})
  void checksALinearConstraintInAnyUnit(double unit) {
    TrackingProblem problem =
        held().constraint("carbon", new double[] {unit, -unit, 0}, -INFINITY, 0.2 * unit).build();
    assertThat(problem.violation(new double[] {0.6 + 1e-9, 0.4 - 1e-9, 0})).isEmpty();
    assertThat(problem.violation(new double[] {0.6 + 1e-7, 0.4 - 1e-7, 0}))
        .hasValueSatisfying(text -> assertThat(text).startsWith("carbon is"));
  }

  @Test
  void listsGroupsAmongTheConstraintsWithoutAskingMoreOfASolver() {
    var builder = held().group("banks", new int[] {2, 0}, 0.1, 0.6);
    assertThat(builder.build().features()).containsExactly(Feature.GROUP_BOUNDS);
    TrackingProblem problem = builder.constraint("yield", new double[] {1, 2, 3}, 2, 2).build();
    assertThat(problem.features()).contains(Feature.LINEAR_CONSTRAINTS);
    assertThat(problem.constraints()).map(LinearConstraint::name).containsExactly("banks", "yield");
    assertThat(problem.constraints().get(0).coefficients()).containsExactly(1, 0, 1);
  }

  @Test
  void allowsASmallTradeOnlyToSellOut() {
    TrackingProblem problem = held().minTrade(0.05).build();
    assertThat(problem.violation(new double[] {0.57, 0.43, 0})).isEmpty();
    assertThat(problem.violation(new double[] {0.56, 0.43, 0.01}))
        .hasValueSatisfying(text -> assertThat(text).startsWith("the trade in C"));
    assertThat(problem.isConvex()).isFalse();
  }

  @Test
  void countsSalesAsTradesButNotRounding() {
    TrackingProblem problem = held().maxTrades(2).build();
    assertThat(problem.violation(new double[] {0.6, 0.4, 0}))
        .contains("there are 3 trades where the limit is 2");
    double[] rough = {0.5 + 1e-10, 0.5 - 1e-10, 0};
    assertThat(Solution.optimal(problem, rough).weights()[0]).isEqualTo(0.5);
  }

  @Test
  void refusesWhatHasNoMeaning() {
    double[] ones = {1, 1, 1};
    assertRefused(() -> held().constraint("x", new double[2], 0, 1), "3 values");
    assertRefused(() -> held().constraint("x", new double[] {1, Double.NaN, 1}, 0, 1), "finite");
    assertRefused(() -> held().constraint("x", ones, 1, 0), "upper bound of x");
    assertRefused(() -> held().constraint("x", ones, Double.NaN, 0), "lower bound of x");
    assertRefused(() -> held().minTrade(-0.1), "minimum trade");
    assertRefused(() -> held().maxTrades(-1), "number of trades");
    assertRefused(() -> TradingCost.proportional(0.5, -1, 0), "buying");
    assertRefused(() -> TradingCost.of(0, new double[] {0.5}, new double[] {2, 1}), "convex");
    assertRefused(() -> TradingCost.of(0, new double[] {0.5, 0.2}, ones), "breakpoint");
    assertRefused(() -> SolverLimits.defaults().withThreads(0), "threads");
  }

  private static void assertRefused(ThrowingCallable call, String words) {
    assertThatThrownBy(call).isInstanceOf(InvalidInputException.class).hasMessageContaining(words);
  }
}
