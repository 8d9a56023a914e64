package io.hpca.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.hpca.core.backtest.Backtest;
import io.hpca.core.backtest.BacktestResult;
import io.hpca.core.data.Returns;
import io.hpca.solvers.spi.SolverStatus;
import io.hpca.testing.SharedFiles;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RealMarketsTest {
  @ParameterizedTest
  @ValueSource(strings = {"ojalgo", "built-in"})
  void solvesTheSectorProblem(String solver) {
    Returns sectors = SharedFiles.market("sp500-sectors-2005-2021-weekly.csv").last(52);
    OptimizedPortfolio portfolio = OptimizedTracker.sectors().solver(solver).fit(sectors);
    assertThat(portfolio.sampleTrackingError()).isCloseTo(3.551285e-4, within(5e-11));
    assertThat(portfolio.weights().get("InformationTechnology")).isCloseTo(0.279859, within(5e-7));
    assertThat(portfolio.status()).isEqualTo(SolverStatus.OPTIMAL);
  }

  @Test
  void theBlendedTrackerFollowsFiveMarketsCloselyWithLittleTrading() {
    List<BacktestResult> results =
        Stream.of("indtrack1", "indtrack2", "indtrack4", "indtrack6", "sp500-2015-2020-weekly")
            .map(name -> SharedFiles.market(name + ".csv"))
            .map(Backtest.of(OptimizedTracker.blended()).window(52).periodsPerYear(52)::run)
            .toList();
    double meanLog =
        results.stream().mapToDouble(result -> Math.log(result.trackingError())).sum() / 5;
    assertThat(Math.exp(meanLog)).isLessThanOrEqualTo(0.0525);
    assertThat(results.stream().mapToDouble(BacktestResult::turnover).sum() / 5)
        .isLessThanOrEqualTo(0.08);
  }
}
