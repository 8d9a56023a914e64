package io.hpca.core.backtest;

import static io.hpca.core.backtest.Fixtures.fixed;
import static io.hpca.core.backtest.Fixtures.holding;
import static io.hpca.core.backtest.Fixtures.row;
import static io.hpca.core.backtest.Fixtures.simple;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.hpca.core.InvalidInputException;
import java.util.Map;
import org.junit.jupiter.api.Test;

class BacktestResultTest {
  /** b = 0.1, −0.1, 0.2, 0 and p = 0.2, −0.2, 0.1, 0.3, so d = 0.1, −0.1, −0.1, 0.3. */
  private static final BacktestResult RESULT =
      Backtest.of(fixed(Map.of("S1", 1.0)))
          .window(1)
          .periodsPerYear(8)
          .run(simple(row(0, 0), row(0.1, 0.2), row(-0.1, -0.2), row(0.2, 0.1), row(0, 0.3)));

  @Test
  void measuresMatchTheArithmetic() {
    double centred = Math.sqrt(8 * (0.12 - 4 * 0.05 * 0.05) / 3);
    double excess = 1.3728 * 1.3728 - 1.188 * 1.188;

    assertThat(RESULT.trackingError()).isCloseTo(Math.sqrt(8 * 0.12 / 4), within(1e-15));
    assertThat(RESULT.centredTrackingError()).hasValueCloseTo(centred, within(1e-15));
    assertThat(RESULT.excessReturn()).isCloseTo(excess, within(1e-14));
    assertThat(RESULT.informationRatio()).hasValueCloseTo(excess / centred, within(1e-14));
    // Centred sums: Σpb = 0.04, Σb² = 0.05, Σp² = 0.14.
    assertThat(RESULT.beta()).hasValueCloseTo(0.8, within(1e-14));
    assertThat(RESULT.correlation()).hasValueCloseTo(0.04 / Math.sqrt(0.007), within(1e-14));
    assertThat(RESULT.worstRelativeDrawdown())
        .isCloseTo(1 - (0.8 / 0.9) * (1.1 / 1.2), within(1e-15));
  }

  @Test
  void aPartIsMeasuredByItselfAndItsStartIsAPeak() {
    BacktestResult part = RESULT.window(2, 4);

    assertThat(part.labels()).containsExactly("T4", "T5");
    assertThat(part.worstRelativeDrawdown()).isCloseTo(1 - 1.1 / 1.2, within(1e-15));
    assertThatThrownBy(() -> RESULT.window(2, 5)).isInstanceOf(InvalidInputException.class);
  }

  @Test
  void whatIsUndefinedIsEmpty() {
    BacktestResult single = RESULT.window(0, 1);
    BacktestResult replica =
        holding("S1", simple(row(0, 0), row(0.1, 0.1), row(-0.2, -0.2), row(0.3, 0.3)));

    assertThat(single.centredTrackingError()).isEmpty();
    assertThat(single.beta()).isEmpty();
    assertThat(single.correlation()).isEmpty();
    assertThat(single.toString()).contains("n/a").doesNotContain("NaN");
    assertThat(replica.trackingError()).isZero();
    assertThat(replica.informationRatio()).isEmpty();
    assertThat(replica.correlation()).hasValue(1);
  }

  @Test
  void arraysAreCopies() {
    RESULT.portfolioReturns()[0] = 9;

    assertThat(RESULT.portfolioReturns()[0]).isEqualTo(0.2);
  }
}
