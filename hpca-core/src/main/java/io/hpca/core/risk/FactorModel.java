package io.hpca.core.risk;

import io.hpca.core.InvalidInputException;
import io.hpca.core.data.Returns;
import io.hpca.core.internal.check.NameMatcher;
import io.hpca.core.internal.check.Require;
import io.hpca.core.internal.math.Vectors;
import io.hpca.core.internal.text.Names;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The covariance of assets' returns on one date:
 *
 * <pre>Σ = X·F·X′ + diag(s)</pre>
 *
 * <p>X holds the exposures, F the factors' covariance and s the specific variances. A plain
 * covariance matrix is a model with no named factors. Variances are annualised squares of
 * fractions, so a volatility of 20% is 0.04. Instances are immutable and thread-safe, and copy
 * every array that goes in or out.
 *
 * @since 0.2.0
 */
public final class FactorModel implements RiskModel {
  private final List<String> assets;
  private final Map<String, Integer> places;
  private final List<String> factors;

  /** X′, by factor and then by asset. */
  private final double[][] exposures;

  /** Rows R with R′R = X·F·X′. */
  private final double[][] loadings;

  /** Rows R with R′R = F. */
  private final double[][] factorRoot;

  private final double[] specificVariances;
  private final Map<String, String> factorGroups;

  private FactorModel(
      List<String> assets,
      List<String> factors,
      double[][] exposures,
      double[][] factorRoot,
      double[][] loadings,
      double[] specificVariances,
      Map<String, String> factorGroups) {
    this.factorGroups = Map.copyOf(factorGroups);
    this.assets = List.copyOf(assets);
    places = places("asset", assets);
    this.factors = List.copyOf(factors);
    this.exposures = exposures;
    this.factorRoot = factorRoot;
    this.loadings = loadings;
    this.specificVariances = specificVariances;
  }

  /**
   * Makes a model from exposures, a factor covariance and specific variances.
   *
   * @param assets the assets' names
   * @param factors the factors' names
   * @param exposures X, by asset and then by factor
   * @param factorCovariance F, annualised
   * @param specificVariances s, annualised
   * @return the model
   * @throws InvalidInputException if a name occurs twice, the sizes differ, a number is not finite,
   *     a variance is negative, or F is not symmetric and positive semi-definite
   */
  public static FactorModel of(
      List<String> assets,
      List<String> factors,
      double[][] exposures,
      double[][] factorCovariance,
      double[] specificVariances) {
    if (places("factor", factors).containsKey(ActiveRisk.SPECIFIC)) {
      throw new InvalidInputException(
          "A factor is named specific, which stands for the assets' own risk: rename it.");
    }
    requireCount("rows of exposures", exposures.length, assets.size());
    requireCount("specific variances", specificVariances.length, assets.size());
    double[][] byFactor = new double[factors.size()][assets.size()];
    for (int i = 0; i < assets.size(); i++) {
      String asset = assets.get(i);
      Require.nonNegative("The specific variance of " + asset, specificVariances[i]);
      requireCount("exposures of " + asset, exposures[i].length, factors.size());
      for (int f = 0; f < byFactor.length; f++) {
        byFactor[f][i] = exposures[i][f];
        if (!Double.isFinite(byFactor[f][i])) {
          Require.finite("The exposure of " + asset + " to " + factors.get(f), byFactor[f][i]);
        }
      }
    }
    double[][] root = CovarianceRoot.of("The factor covariance", factors, factorCovariance);
    double[][] loadings = new double[root.length][assets.size()];
    for (int row = 0; row < root.length; row++) {
      Vectors.addAll(loadings[row], root[row], byFactor);
    }
    return new FactorModel(
        assets, factors, byFactor, root, loadings, specificVariances.clone(), Map.of());
  }

  /**
   * Makes a model from a covariance matrix, which may be singular.
   *
   * @param assets the assets' names
   * @param covariance Σ, annualised
   * @return the model
   * @throws InvalidInputException if a name occurs twice, the sizes differ, a number is not finite,
   *     or Σ is not symmetric and positive semi-definite
   */
  public static FactorModel ofCovariance(List<String> assets, double[][] covariance) {
    double[][] root = CovarianceRoot.of("The covariance matrix", assets, covariance);
    var none = new double[0][];
    return new FactorModel(
        assets, List.of(), none, none, root, new double[assets.size()], Map.of());
  }

  private static Map<String, Integer> places(String kind, List<String> names) {
    Require.atLeast("The number of " + kind + "s in the risk model", names.size(), 1);
    Map<String, Integer> places = new HashMap<>();
    for (String name : names) {
      if (places.putIfAbsent(name, places.size()) != null) {
        throw new InvalidInputException(
            "The risk model has the %s %s twice: give each once.".formatted(kind, name));
      }
    }
    return places;
  }

  private static void requireCount(String what, int count, int needed) {
    if (count != needed) {
      throw Require.refusal("The number of " + what, count, needed + ", one for each name");
    }
  }

  /**
   * Puts factors into groups, such as styles and industries. {@link ActiveRisk#byFactor} then gives
   * one contribution for each group.
   *
   * @param groups the group's name by the factor's; any other factor stands alone
   * @return the same model with those groups
   * @throws InvalidInputException if a factor is unknown, or a group is named {@code specific}
   */
  public FactorModel withFactorGroups(Map<String, String> groups) {
    groups.forEach(
        (factor, group) -> {
          if (!factors.contains(factor) || group.equals(ActiveRisk.SPECIFIC)) {
            throw new InvalidInputException(
                "The factor %s cannot be put into the group %s: name one of %s, and a group other than specific."
                    .formatted(factor, group, Names.some(factors)));
          }
        });
    return new FactorModel(
        assets, factors, exposures, factorRoot, loadings, specificVariances, groups);
  }

  /**
   * {@return the same model under a market's spelling of its assets} Names may differ in letter
   * case, spaces and the mark before a share class, as long as the match is unambiguous.
   *
   * @param names the market's assets
   */
  public FactorModel matchedTo(Collection<String> names) {
    if (places.keySet().containsAll(names)) {
      return this;
    }
    String[] respelt = assets.toArray(String[]::new);
    NameMatcher.of(assets)
        .matchAll(names)
        .forEach((name, own) -> respelt[placesOf(List.of(own))[0]] = name);
    return new FactorModel(
        List.of(respelt),
        factors,
        exposures,
        factorRoot,
        loadings,
        specificVariances,
        factorGroups);
  }

  @Override
  public FactorModel scaled(double multiple) {
    double root = Math.sqrt(Require.positive("The risk model's scale", multiple));
    return new FactorModel(
        assets,
        factors,
        exposures,
        Arrays.stream(factorRoot).map(row -> Vectors.scaled(root, row)).toArray(double[][]::new),
        Arrays.stream(loadings).map(row -> Vectors.scaled(root, row)).toArray(double[][]::new),
        Vectors.scaled(multiple, specificVariances),
        factorGroups);
  }

  /** {@return this model, whatever the window} */
  @Override
  public FactorModel asOf(Returns window) {
    return this;
  }

  /** {@return the assets' names} */
  public List<String> assets() {
    return assets;
  }

  /** {@return the factors' names, of which a plain covariance matrix has none} */
  public List<String> factors() {
    return factors;
  }

  /**
   * {@return the annualised covariance of two assets' returns}
   *
   * @param first an asset's name
   * @param second another's, or the same for its variance
   * @throws InvalidInputException if the model lacks one of them
   */
  public double covariance(String first, String second) {
    int[] pair = placesOf(List.of(first, second));
    double common = Arrays.stream(loadings).mapToDouble(row -> row[pair[0]] * row[pair[1]]).sum();
    return common + (pair[0] == pair[1] ? specificVariances[pair[0]] : 0);
  }

  /**
   * {@return rows R with R′R = X·F·X′} They are loadings on uncorrelated factors of variance 1,
   * which is the form that an optimiser takes.
   *
   * @param names the assets, one for each column
   * @throws InvalidInputException if the model lacks one of them
   */
  public double[][] loadings(List<String> names) {
    int[] columns = placesOf(names);
    return Arrays.stream(loadings).map(row -> pick(row, columns)).toArray(double[][]::new);
  }

  /**
   * {@return the annualised specific variances, which are 0 for a plain covariance matrix}
   *
   * @param names the assets
   * @throws InvalidInputException if the model lacks one of them
   */
  public double[] specificVariances(List<String> names) {
    return pick(specificVariances, placesOf(names));
  }

  private static double[] pick(double[] values, int[] columns) {
    return Arrays.stream(columns).mapToDouble(column -> values[column]).toArray();
  }

  private int[] placesOf(Collection<String> names) {
    List<String> lacking = names.stream().filter(name -> !places.containsKey(name)).toList();
    if (!lacking.isEmpty()) {
      throw new InvalidInputException(
          "The risk model lacks %s: add each to the model, or give it no weight."
              .formatted(Names.some(lacking, 20)));
    }
    return names.stream().mapToInt(name -> places.getOrDefault(name, -1)).toArray();
  }

  String groupOf(String factor) {
    return factorGroups.getOrDefault(factor, factor);
  }

  /** The weights in the order of {@link #assets}. */
  double[] vector(Map<String, Double> weights) {
    int[] columns = placesOf(weights.keySet());
    double[] vector = new double[assets.size()];
    int next = 0;
    for (double weight : weights.values()) {
      vector[columns[next++]] = weight;
    }
    return vector;
  }

  /** Σ·x. */
  double[] times(double[] x) {
    double[] product = new double[x.length];
    Arrays.setAll(product, i -> specificVariances[i] * x[i]);
    Vectors.addAll(product, Vectors.dots(loadings, x), loadings);
    return product;
  }

  /** X′x, the exposures of a portfolio. */
  double[] exposuresOf(double[] x) {
    return Vectors.dots(exposures, x);
  }

  /** F·y. */
  double[] factorCovarianceTimes(double[] y) {
    double[] product = new double[y.length];
    Vectors.addAll(product, Vectors.dots(factorRoot, y), factorRoot);
    return product;
  }

  @Override
  public String toString() {
    return factors.isEmpty()
        ? "a covariance matrix of %d assets".formatted(assets.size())
        : "a model of %d assets with the factors %s".formatted(assets.size(), Names.some(factors));
  }
}
