package io.hpca.core.risk;

import io.hpca.core.InvalidInputException;
import io.hpca.core.internal.check.Require;
import io.hpca.core.internal.math.Vectors;
import io.hpca.core.internal.text.TextTable;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Where a portfolio's tracking error comes from, according to a risk model.
 *
 * <p>With the active weights a = w − u and the model's covariance Σ, the model tracking error is
 * √(a′Σa). Asset i contributes a_i·(Σa)_i over that error, and a factor likewise, so each set of
 * contributions sums to the error. A contribution below 0 is a hedge.
 *
 * <p>An optimiser finds the portfolios that its model flatters, so this error is no forecast:
 * {@code TrackingForecast} gives one. Instances are immutable and thread-safe.
 *
 * @since 0.2.0
 */
public final class ActiveRisk {
  static final String SPECIFIC = "specific";

  /** Weights that were printed to a few decimals miss 1 by less than this. */
  private static final double SUM_TOLERANCE = 1e-3;

  private static final int ROWS_SHOWN = 10;

  private final FactorModel model;
  private final Map<String, Double> indexWeights;
  private final boolean hasEstimatedIndexWeights;
  private final Map<String, Double> weights;
  private final double[] active;

  /** Σa. */
  private final double[] covariances;

  private final double trackingError;
  private final double indexVariance;
  private final double activeBeta;

  private ActiveRisk(
      FactorModel model,
      Map<String, Double> indexWeights,
      boolean hasEstimatedIndexWeights,
      Map<String, Double> weights) {
    this.model = model;
    this.hasEstimatedIndexWeights = hasEstimatedIndexWeights;
    double[] index = checked("index weight", indexWeights);
    active = checked("weight", weights);
    this.indexWeights = largestFirst(model.assets(), index);
    this.weights = largestFirst(model.assets(), active);
    Vectors.add(active, -1, index);
    covariances = model.times(active);
    trackingError = Math.sqrt(Math.max(0, Vectors.dot(active, covariances, active.length)));
    indexVariance = Vectors.dot(index, model.times(index), index.length);
    if (!(indexVariance > 0)) {
      throw new InvalidInputException(
          "The risk model gives the index a variance of 0: check its exposures and variances.");
    }
    activeBeta = Vectors.dot(index, covariances, index.length) / indexVariance;
  }

  /**
   * Scores any weights against an index.
   *
   * @param model the risk model
   * @param indexWeights the index's weights by name, summing to 1
   * @param weights the portfolio's weights by name, summing to 1
   * @return the portfolio's risk
   * @throws InvalidInputException if the model lacks an asset, or weights do not sum to 1
   */
  public static ActiveRisk of(
      FactorModel model, Map<String, Double> indexWeights, Map<String, Double> weights) {
    return new ActiveRisk(model, indexWeights, false, weights);
  }

  private double[] checked(String kind, Map<String, Double> named) {
    Map<String, Double> held = new LinkedHashMap<>(named);
    held.values().removeIf(weight -> weight == 0);
    held.forEach((asset, weight) -> Require.finite("The " + kind + " of " + asset, weight));
    double sum = held.values().stream().mapToDouble(weight -> weight).sum();
    if (Math.abs(sum - 1) > SUM_TOLERANCE) {
      throw Require.refusal("The sum of the " + kind + "s", sum, "fractions that sum to 1");
    }
    return model.vector(held);
  }

  /**
   * {@return the risk of other weights, under the same model and against the same index}
   *
   * @param weights weights by name, summing to 1
   * @throws InvalidInputException if the model lacks an asset, or the weights do not sum to 1
   */
  public ActiveRisk withWeights(Map<String, Double> weights) {
    return new ActiveRisk(model, indexWeights, hasEstimatedIndexWeights, weights);
  }

  /** {@return the same figures, marked as resting on index weights that were estimated} */
  public ActiveRisk withEstimatedIndexWeights() {
    return new ActiveRisk(model, indexWeights, true, weights);
  }

  /** {@return the risk model behind these figures} */
  public FactorModel model() {
    return model;
  }

  /** {@return the weights that were scored, heaviest first} */
  public Map<String, Double> weights() {
    return weights;
  }

  /** {@return the index's weights, given or estimated, heaviest first} */
  public Map<String, Double> indexWeights() {
    return indexWeights;
  }

  /** {@return whether the index's weights were estimated from returns, since none were given} */
  public boolean hasEstimatedIndexWeights() {
    return hasEstimatedIndexWeights;
  }

  /** {@return each weight less the index's, largest in size first, without those of 0} */
  public Map<String, Double> activeWeights() {
    return largestFirst(model.assets(), active);
  }

  /** {@return the portfolio's covariance with the index, over the index's variance} */
  public double beta() {
    return 1 + activeBeta;
  }

  /** {@return the model's tracking error, annualised} */
  public double trackingError() {
    return trackingError;
  }

  /** {@return the assets' contributions, which sum to the tracking error, largest in size first} */
  public Map<String, Double> byAsset() {
    double[] parts =
        IntStream.range(0, active.length)
            .mapToDouble(i -> contribution(active[i] * covariances[i]))
            .toArray();
    return largestFirst(model.assets(), parts);
  }

  /**
   * {@return the contributions of the factors or their groups in the model's order, and last the
   * assets' own risk under the name {@code specific}} They sum to the tracking error. A plain
   * covariance matrix is split into {@code market}, which comes from a beta other than 1, and
   * {@code specific}.
   */
  public Map<String, Double> byFactor() {
    Map<String, Double> parts = new LinkedHashMap<>();
    double[] exposures = model.exposuresOf(active);
    double[] factorCovariances = model.factorCovarianceTimes(exposures);
    for (int f = 0; f < exposures.length; f++) {
      String group = model.groupOf(model.factors().get(f));
      parts.merge(group, contribution(exposures[f] * factorCovariances[f]), Double::sum);
    }
    if (parts.isEmpty()) {
      parts.put("market", contribution(activeBeta * activeBeta * indexVariance));
    }
    double common = parts.values().stream().mapToDouble(part -> part).sum();
    parts.put(SPECIFIC, Math.max(0, trackingError - common));
    return Collections.unmodifiableMap(parts);
  }

  /** {@return the portfolio's exposure to each factor less the index's, in the model's order} */
  public Map<String, Double> activeExposures() {
    Map<String, Double> named = new LinkedHashMap<>();
    for (double exposure : model.exposuresOf(active)) {
      named.put(model.factors().get(named.size()), exposure);
    }
    return Collections.unmodifiableMap(named);
  }

  private double contribution(double variance) {
    return trackingError == 0 ? 0 : variance / trackingError;
  }

  private static Map<String, Double> largestFirst(List<String> names, double[] values) {
    Map<String, Double> named = new LinkedHashMap<>();
    IntStream.range(0, values.length)
        .filter(i -> values[i] != 0)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> -Math.abs(values[i])))
        .forEach(i -> named.put(names.get(i), values[i]));
    return Collections.unmodifiableMap(named);
  }

  /** {@return tables of the error by factor, and of the ten assets that contribute most} */
  @Override
  public String toString() {
    var totals =
        new TextTable("model tracking error, annualised", TextTable.percent(trackingError));
    byFactor().forEach((factor, part) -> totals.row("  " + factor, TextTable.percent(part)));
    totals.row("beta", TextTable.fixed(beta(), 3));
    String index = hasEstimatedIndexWeights ? "estimated index weight" : "index weight";
    var assets = new TextTable("asset", "weight", index, "active weight", "contribution");
    Map<String, Double> parts = byAsset();
    double others = trackingError;
    for (String asset : parts.keySet().stream().limit(ROWS_SHOWN).toList()) {
      double weight = weights.getOrDefault(asset, 0.0);
      double inIndex = indexWeights.getOrDefault(asset, 0.0);
      double part = parts.getOrDefault(asset, 0.0);
      assets.row(
          asset,
          TextTable.percent(weight),
          TextTable.percent(inIndex),
          TextTable.percent(weight - inIndex),
          TextTable.percent(part));
      others -= part;
    }
    if (parts.size() > ROWS_SHOWN) {
      assets.row(parts.size() - ROWS_SHOWN + " others", "", "", "", TextTable.percent(others));
    }
    return totals + "\n\n" + assets;
  }
}
