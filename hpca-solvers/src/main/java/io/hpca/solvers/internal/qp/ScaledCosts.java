package io.hpca.solvers.internal.qp;

import io.hpca.solvers.spi.TrackingProblem;
import io.hpca.solvers.spi.TradingCost;
import java.util.Arrays;

/**
 * The trading costs in the units of the {@link ScaledObjective}. Under a cap on turnover every
 * holding is a breakpoint too, since buying starts there. Nobody alters the arrays.
 */
public final class ScaledCosts {
  private static final double[] NO_BREAKPOINTS = {};
  private static final double[] NO_SLOPE = {0};

  public final boolean isZero;

  /** The cost of selling everything. */
  public final double allAtZero;

  private final double scale;
  private final TradingCost[] costs;
  private final double[][] breakpoints;
  private final double[][] slopes;

  ScaledCosts(TrackingProblem problem, double scale) {
    this.scale = scale;
    costs = new TradingCost[problem.assets().size()];
    Arrays.setAll(costs, problem::cost);
    breakpoints = new double[costs.length][];
    slopes = new double[costs.length][];
    boolean anyCost = false;
    double sum = 0;
    for (int asset = 0; asset < costs.length; asset++) {
      breakpoints[asset] = NO_BREAKPOINTS;
      slopes[asset] = NO_SLOPE;
      if (!costs[asset].isZero()) {
        anyCost = true;
        sum += costs[asset].value(0) / scale;
        breakpoints[asset] = costs[asset].breakpoints();
        double[] rates = costs[asset].slopes();
        Arrays.setAll(rates, segment -> rates[segment] / scale);
        slopes[asset] = rates;
      }
      if (problem.maxTurnover() < 1 && problem.holding(asset) > 0) {
        split(asset, problem.holding(asset));
      }
    }
    isZero = !anyCost;
    allAtZero = sum;
  }

  ScaledCosts(ScaledCosts whole, int[] assets) {
    isZero = whole.isZero;
    allAtZero = whole.allAtZero;
    scale = whole.scale;
    costs = Arrays.stream(assets).mapToObj(i -> whole.costs[i]).toArray(TradingCost[]::new);
    breakpoints = Arrays.stream(assets).mapToObj(whole::breakpoints).toArray(double[][]::new);
    slopes = Arrays.stream(assets).mapToObj(whole::slopes).toArray(double[][]::new);
  }

  private void split(int asset, double weight) {
    int segment = segmentAbove(asset, weight);
    if (segment == 0 || breakpoints[asset][segment - 1] < weight) {
      slopes[asset] = inserted(slopes[asset], segment, slopes[asset][segment]);
      breakpoints[asset] = inserted(breakpoints[asset], segment, weight);
    }
  }

  private static double[] inserted(double[] values, int index, double value) {
    double[] longer = Arrays.copyOf(values, values.length + 1);
    System.arraycopy(values, index, longer, index + 1, values.length - index);
    longer[index] = value;
    return longer;
  }

  /** The cost of moving an asset to a weight. */
  public double of(int asset, double weight) {
    return isZero ? 0 : costs[asset].value(weight) / scale;
  }

  /** The cost of moving to a portfolio, with the sale of every other holding. */
  public double of(int[] support, double[] weights) {
    double sum = allAtZero;
    for (int a = 0; a < support.length && !isZero; a++) {
      sum += of(support[a], weights[a]) - of(support[a], 0);
    }
    return sum;
  }

  public double[] breakpoints(int asset) {
    return breakpoints[asset];
  }

  /** The slope below the first breakpoint, and then the one above each. */
  public double[] slopes(int asset) {
    return slopes[asset];
  }

  public double slopeAbove(int asset, double weight) {
    return isZero ? 0 : slopes[asset][segmentAbove(asset, weight)];
  }

  private int segmentAbove(int asset, double weight) {
    int segment = 0;
    while (segment < breakpoints[asset].length && breakpoints[asset][segment] <= weight) {
      segment++;
    }
    return segment;
  }
}
