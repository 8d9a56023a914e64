package io.hpca.solvers.internal.problem;

import io.hpca.core.InvalidInputException;
import io.hpca.core.data.Returns;
import io.hpca.core.internal.fit.GivenNames;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A fund on the day of one fit: its market, its index and what it holds. Not thread-safe. */
public final class Fund {
  private final Returns returns;
  private final GivenNames names;
  private final Map<String, Double> holdings = new LinkedHashMap<>();
  private final double newCash;
  private final int k;
  private final List<String> notices = new ArrayList<>();
  private @Nullable Map<String, Double> indexWeights;

  Fund(Returns returns, Map<String, Double> held, double newCash, int k) {
    this.returns = returns;
    this.k = k;
    this.newCash = held.isEmpty() ? 0 : newCash;
    names = new GivenNames(returns);
    held.forEach(
        (asset, weight) ->
            holdings.merge(names.resolve("the holdings", asset), weight, Double::sum));
  }

  Returns returns() {
    return returns;
  }

  GivenNames names() {
    return names;
  }

  /** The weights before any new cash, under the market's names. They sum to 1, or are empty. */
  Map<String, Double> holdings() {
    return holdings;
  }

  /** The share of the fund, after the inflow, that is cash to invest. */
  double newCash() {
    return newCash;
  }

  int k() {
    return k;
  }

  /** The index's weights if the range is relative to them, and otherwise none. */
  Map<String, Double> indexWeightsFor(AllowedRange range, String subject) {
    if (!range.isRelative()) {
      return Map.of();
    }
    if (indexWeights == null) {
      indexWeights =
          returns
              .indexWeightsAtEnd()
              .orElseThrow(
                  () ->
                      new InvalidInputException(
                          ("The bounds on %s are relative to the index, but the window has no index"
                                  + " weights: supply weights dated no later than its end, or use"
                                  + " absolute bounds.")
                              .formatted(subject)));
    }
    return indexWeights;
  }

  void notice(String text) {
    if (!notices.contains(text)) {
      notices.add(text);
    }
  }

  List<String> notices() {
    return notices;
  }
}
