import io.hpca.core.backtest.Backtest;
import io.hpca.core.backtest.BacktestResult;
import io.hpca.core.backtest.Comparison;
import io.hpca.core.backtest.Schedule;
import io.hpca.core.data.Prices;
import io.hpca.core.data.Returns;
import io.hpca.core.orders.OrderPlanner;
import io.hpca.core.tracking.Portfolio;
import io.hpca.core.tracking.RebalancingTracker;
import io.hpca.core.tracking.Tracker;
import io.hpca.skew.HpcaPortfolio;
import io.hpca.skew.IndexTracker;
import io.hpca.solvers.OptimizedPortfolio;
import io.hpca.solvers.OptimizedTracker;
import io.hpca.solvers.spi.Feature;
import io.hpca.solvers.spi.Solution;
import io.hpca.solvers.spi.SolverLimits;
import io.hpca.solvers.spi.TrackingProblem;
import io.hpca.solvers.spi.TrackingSolver;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** A user's program for release 0.1.0. It must print the same on every later release. */
public final class OldProgram {
  private OldProgram() {}

  public static void main(String[] args) {
    Prices prices = Prices.read(Path.of(args[0]));
    Returns returns = prices.logReturns();

    HpcaPortfolio hpca = IndexTracker.hpca().k(3).state(1).fit(returns);
    System.out.println(hpca.weights() + " " + hpca.exAnteTrackingError());

    OptimizedTracker baseline = OptimizedTracker.baseline().k(3);
    print(baseline.maxWeight(0.4).group("pair", List.of("ALFA", "DELT"), 0, 0.3).fit(returns));
    print(baseline.solver(new BestAlone()).fit(returns));
    print(OptimizedTracker.blended().k(2).solver("best-alone").fit(returns));

    Tracker lambda = window -> Portfolio.of(Map.of("ALFA", 0.5, "GOLF", 0.5), window);
    var results = new LinkedHashMap<String, BacktestResult>();
    for (Tracker tracker : List.of(lambda, new Halfway(), baseline.solver(new BestAlone()))) {
      Backtest backtest = Backtest.of(tracker).window(26).schedule(Schedule.every(4)).cost(0.001);
      results.put("tracker " + results.size(), backtest.run(prices));
    }
    Comparison.of(results)
        .results()
        .forEach(
            (name, result) ->
                System.out.printf(
                    Locale.ROOT,
                    "%s %.10f %.10f%n",
                    name,
                    result.trackingError(),
                    result.turnover()));

    System.out.println(
        OrderPlanner.of(hpca.weights(), prices.lastPrices()).cash(1e6).plan().orders());
  }

  private static void print(OptimizedPortfolio portfolio) {
    System.out.printf(
        Locale.ROOT,
        "%s %s %s %.5e%n",
        portfolio.solver(),
        portfolio.status(),
        portfolio.weights().keySet(),
        portfolio.objective());
  }

  /** A portfolio that knows only the released methods. */
  private record OwnPortfolio(Map<String, Double> weights, double sampleTrackingError)
      implements Portfolio {}

  /** Moves half of the fund into one asset at each rebalance. */
  private static final class Halfway implements RebalancingTracker {
    @Override
    public Portfolio fit(Returns returns, Map<String, Double> holdings) {
      double rest = holdings.getOrDefault("ECHO", 1.0) / 2;
      Portfolio sorted = Portfolio.of(Map.of("ECHO", rest, "BRAV", 1 - rest), returns);
      return new OwnPortfolio(sorted.weights(), sorted.sampleTrackingError());
    }
  }

  /** Equal weights on the k assets that track best alone. It is also registered as a service. */
  public static final class BestAlone implements TrackingSolver {
    @Override
    public String name() {
      return "best-alone";
    }

    @Override
    public Set<Feature> features() {
      return Set.of(Feature.HOLDING_LIMIT);
    }

    @Override
    public Solution solve(TrackingProblem problem, SolverLimits limits) {
      double[] weights = new double[problem.assets().size()];
      double[] alone = new double[weights.length];
      for (int asset = 0; asset < weights.length; asset++) {
        weights[asset] = 1;
        alone[asset] = problem.value(weights);
        Arrays.fill(weights, 0);
      }
      IntStream.range(0, alone.length)
          .boxed()
          .sorted(Comparator.comparingDouble(asset -> alone[asset]))
          .limit(problem.k())
          .forEach(asset -> weights[asset] = 1.0 / problem.k());
      return Solution.feasible(problem, weights, 0);
    }
  }
}
