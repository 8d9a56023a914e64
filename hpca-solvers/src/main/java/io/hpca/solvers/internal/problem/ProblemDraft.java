package io.hpca.solvers.internal.problem;

import io.hpca.core.tracking.Limit;
import io.hpca.solvers.spi.Objective;
import io.hpca.solvers.spi.TrackingProblem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Collects what clauses ask of the eligible assets, keeping the tightest of each limit. */
public final class ProblemDraft {
  /** A floor below this is rounding, and must not use up one of the k places. */
  static final double NEGLIGIBLE = 1e-9;

  /** How near its bound a value counts as on it; solvers are checked to 1e-8. */
  private static final double ON_BOUND = 1e-7;

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Row(String name, double[] coefficients, AllowedRange range) {}

  private final List<String> assets;
  private final double[] holdings;
  private final double[] floors;
  private final double[] minimaIfHeld;
  private final double[] caps;
  private final List<Row> rows = new ArrayList<>();
  private int k = Integer.MAX_VALUE;
  private double maxPurchases = 1;
  private double minTrade;
  private int maxTrades = Integer.MAX_VALUE;

  ProblemDraft(List<String> assets, double[] holdings) {
    this.assets = assets;
    this.holdings = holdings;
    floors = new double[holdings.length];
    minimaIfHeld = new double[holdings.length];
    caps = new double[holdings.length];
    Arrays.fill(caps, 1);
  }

  void limitHoldings(int count) {
    k = count;
  }

  /** The asset must be held, at this weight or more. */
  void floor(int asset, double weight) {
    if (weight > NEGLIGIBLE) {
      floors[asset] = Math.max(floors[asset], weight);
    }
  }

  void cap(int asset, double weight) {
    caps[asset] = Math.min(caps[asset], weight);
  }

  void caps(double[] weights) {
    Arrays.setAll(caps, asset -> Math.min(caps[asset], weights[asset]));
  }

  void minimaIfHeld(double[] weights) {
    Arrays.setAll(minimaIfHeld, asset -> Math.max(minimaIfHeld[asset], weights[asset]));
  }

  ProblemDraft noSale(int asset) {
    floor(asset, holdings[asset]);
    return this;
  }

  void noPurchase(int asset) {
    cap(asset, holdings[asset]);
  }

  void constrain(String name, double[] coefficients, AllowedRange range) {
    rows.add(new Row(name, coefficients, range));
  }

  void capPurchases(double weight) {
    maxPurchases = weight;
  }

  void minTrade(double size) {
    minTrade = size;
  }

  void maxTrades(int count) {
    maxTrades = count;
  }

  private double least(int asset) {
    return Math.max(floors[asset], minimaIfHeld[asset]);
  }

  /** An asset that no weight suits, if there is one. */
  Optional<String> conflict() {
    return IntStream.range(0, caps.length)
        .filter(asset -> (floors[asset] > 0 ? least(asset) : 0) > caps[asset] + 1e-12)
        .mapToObj(
            asset ->
                "%s must weigh at least %s, but may weigh at most %s."
                    .formatted(
                        assets.get(asset),
                        Clashes.rounded(least(asset)),
                        Clashes.rounded(caps[asset])))
        .findFirst();
  }

  /** The problem, if there is no {@link #conflict}. */
  TrackingProblem.Builder builder(Objective objective) {
    var builder = TrackingProblem.builder(assets, objective).k(k).maxTurnover(maxPurchases);
    for (int asset = 0; asset < caps.length; asset++) {
      builder.holding(asset, holdings[asset]);
      if (floors[asset] > 0) {
        builder.require(asset).weight(asset, Math.min(least(asset), caps[asset]), caps[asset]);
      } else if (least(asset) <= caps[asset]) {
        builder.weight(asset, least(asset), caps[asset]);
      } else {
        builder.weight(asset, 0, 0);
      }
    }
    rows.forEach(row -> add(row, builder));
    if (maxTrades < caps.length) {
      builder.maxTrades(maxTrades);
    }
    return builder.minTrade(minTrade);
  }

  /** A total weight goes in as a group, which solvers without general constraints know too. */
  private static void add(Row row, TrackingProblem.Builder builder) {
    double[] coefficients = row.coefficients();
    double lower = row.range().lower();
    double upper = row.range().upper();
    if (lower <= 1 && upper >= 0 && Arrays.stream(coefficients).allMatch(c -> c == 0 || c == 1)) {
      int[] members =
          IntStream.range(0, coefficients.length).filter(i -> coefficients[i] == 1).toArray();
      double min = Math.max(0, lower);
      double max = Math.min(1, upper);
      builder.group(row.name(), members, min, max);
    } else {
      builder.constraint(row.name(), coefficients, lower, upper);
    }
  }

  /** Whether these weights stand at one of the limits. */
  boolean binds(double[] weights) {
    int held = 0;
    int trades = 0;
    double bought = 0;
    for (int asset = 0; asset < weights.length; asset++) {
      double weight = weights[asset];
      double trade = Math.abs(weight - holdings[asset]);
      boolean atLimit =
          isAt(weight, least(asset)) || (caps[asset] < 1 && isAt(weight, caps[asset]));
      if ((weight > ON_BOUND && atLimit) || (trade > ON_BOUND && isAt(trade, minTrade))) {
        return true;
      }
      held += weight > 0 ? 1 : 0;
      trades += trade > NEGLIGIBLE ? 1 : 0;
      bought += Math.max(0, weight - holdings[asset]);
    }
    return (held == k && k < weights.length)
        || trades == maxTrades
        || (maxPurchases < 1 && isAt(bought, maxPurchases))
        || rows.stream().anyMatch(row -> binds(row, weights));
  }

  private static boolean binds(Row row, double[] weights) {
    double value = 0;
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    for (int asset = 0; asset < weights.length; asset++) {
      value += row.coefficients()[asset] * weights[asset];
      least = Math.min(least, row.coefficients()[asset]);
      most = Math.max(most, row.coefficients()[asset]);
    }
    // A bound that every portfolio meets holds nothing back, even where one stands on it.
    double slack = ON_BOUND * (most - least);
    return (row.range().lower() > least && value <= row.range().lower() + slack)
        || (row.range().upper() < most && value >= row.range().upper() - slack);
  }

  private static boolean isAt(double value, double bound) {
    return Math.abs(value - bound) <= ON_BOUND;
  }

  /** The bounds on weights, for the rounding of orders. */
  List<Limit> limits(double[] weights) {
    List<Limit> limits = new ArrayList<>();
    for (int asset = 0; asset < weights.length; asset++) {
      if (weights[asset] > 0 && (least(asset) > 0 || caps[asset] < 1)) {
        String name = assets.get(asset);
        limits.add(
            Limit.of(
                "the weight of " + name,
                Map.of(name, 1.0),
                Math.min(least(asset), caps[asset]),
                caps[asset]));
      }
    }
    for (Row row : rows) {
      Map<String, Double> coefficients = new LinkedHashMap<>();
      for (int asset = 0; asset < weights.length; asset++) {
        if (weights[asset] > 0 && row.coefficients()[asset] != 0) {
          coefficients.put(assets.get(asset), row.coefficients()[asset]);
        }
      }
      limits.add(Limit.of(row.name(), coefficients, row.range().lower(), row.range().upper()));
    }
    return limits;
  }
}
