package io.hpca.core.report;

import io.hpca.core.InvalidInputException;
import io.hpca.core.data.ReturnKind;
import io.hpca.core.data.Returns;
import io.hpca.core.internal.check.Require;
import io.hpca.core.internal.fit.Weights;
import io.hpca.core.internal.report.PortfolioJsonReader;
import io.hpca.core.internal.text.TextTable;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/**
 * A portfolio loaded from JSON, to serve as the holdings of the next fit.
 *
 * <pre>{@code
 * Report.of(portfolio).writeJson(file);
 * Map<String, Double> holdings = SavedPortfolio.read(file).driftedWeights(history);
 * Portfolio next = tracker.fit(history, holdings);
 * }</pre>
 *
 * <p>It loads the JSON of a {@link PortfolioReport}, that of {@code hpca fit --json} in every
 * release, and a bare object of weights by name. Weights that were rounded, say to six decimals,
 * are rescaled to sum to 1. Instances are immutable and thread-safe.
 *
 * @since 0.2.0
 */
public final class SavedPortfolio {
  /** Other tools round more coarsely than to six decimals, and miss 1 by up to this much. */
  private static final double COARSE_ROUNDING = 1e-3;

  private static final double FULL_PRECISION = 1e-12;

  private final Map<String, Double> weights;
  private final Optional<String> asOf;

  private SavedPortfolio(String source, Map<String, Double> weights, Optional<String> asOf) {
    this.weights = rescaled(source, weights);
    this.asOf = asOf;
  }

  /**
   * Loads a file in UTF-8 or UTF-16.
   *
   * @param file the JSON
   * @return the portfolio
   * @throws InvalidInputException if the file cannot be read, is no portfolio, has a version that
   *     only a later release knows, or its weights are negative or do not sum to 1
   */
  public static SavedPortfolio read(Path file) {
    return from(PortfolioJsonReader.read(file));
  }

  /**
   * Loads JSON text.
   *
   * @param json the JSON
   * @return the portfolio
   * @throws InvalidInputException as {@link #read} does
   */
  public static SavedPortfolio parse(String json) {
    return from(PortfolioJsonReader.parse(json));
  }

  private static SavedPortfolio from(PortfolioJsonReader.Content content) {
    return new SavedPortfolio(content.source(), content.weights(), content.last());
  }

  private static Map<String, Double> rescaled(String source, Map<String, Double> weights) {
    double sum = weights.values().stream().mapToDouble(weight -> weight).sum();
    double miss = Math.abs(sum - 1);
    var scaled = new LinkedHashMap<>(weights);
    if (miss > FULL_PRECISION && miss <= COARSE_ROUNDING) {
      scaled.replaceAll((asset, weight) -> weight / sum);
    }
    try {
      return Weights.rounded(scaled);
    } catch (InvalidInputException e) {
      throw new InvalidInputException(
          "Cannot load a portfolio from " + source + ". " + e.getMessage(), e);
    }
  }

  /** {@return the weights as they were saved, heaviest first: fractions above 0 that sum to 1} */
  public Map<String, Double> weights() {
    return weights;
  }

  /** {@return the label of the last period that was fitted, if the JSON has it} */
  public Optional<String> asOf() {
    return asOf;
  }

  /**
   * {@return the weights at the end of a history, if nothing was traded since they were fitted}
   *
   * @param history returns that include the period {@link #asOf} and all later ones
   * @throws InvalidInputException if the JSON does not say when it was fitted, the history lacks
   *     that period, or a holding lacks a return after it
   */
  public Map<String, Double> driftedWeights(Returns history) {
    String label =
        asOf.orElseThrow(
            () ->
                new InvalidInputException(
                    "The saved portfolio does not say when it was fitted: use its weights as they are."));
    int fitted = history.endingAt(label).periods();
    var values = new LinkedHashMap<>(weights);
    values.replaceAll((asset, weight) -> weight * growth(history, asset, fitted));
    double total =
        Require.positive(
            "The drifted portfolio's value",
            values.values().stream().mapToDouble(value -> value).sum());
    values.replaceAll((asset, value) -> fitted == history.periods() ? value : value / total);
    return Weights.holdings(values);
  }

  private static double growth(Returns history, String asset, int from) {
    double[] returns = history.asset(asset);
    double growth = 1;
    for (int t = from; t < returns.length; t++) {
      if (Double.isNaN(returns[t])) {
        throw new InvalidInputException(
            TextTable.printable(
                "The holding %s has no return at %s, so its weight cannot drift: give the current weights or positions."
                    .formatted(asset, history.labels().get(t))));
      }
      growth *= history.kind() == ReturnKind.LOG ? Math.exp(returns[t]) : 1 + returns[t];
    }
    return growth;
  }

  @Override
  public String toString() {
    return weights + asOf.map(label -> " as of " + label).orElse("");
  }
}
