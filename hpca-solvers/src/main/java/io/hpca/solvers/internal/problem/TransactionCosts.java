package io.hpca.solvers.internal.problem;

import io.hpca.core.InvalidInputException;
import io.hpca.core.data.Scores;
import io.hpca.core.internal.check.NameMatcher;
import io.hpca.core.internal.check.Require;
import io.hpca.core.internal.text.Names;
import io.hpca.solvers.spi.TrackingProblem;
import io.hpca.solvers.spi.TradingCost;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The rates that a fund pays on the value that it trades, and what a cost is worth to it.
 *
 * <p>The fund minimises E + aversion · cost, where E is the annualised tracking error. With P
 * periods a year, the objective is f = E²/P, so near E a unit of cost weighs 2 · aversion · E / P.
 *
 * @param own the rates of single assets, if any
 * @param aversion the annualised tracking error that a trade must save for each unit of its cost
 */
public record TransactionCosts(double buy, double sell, @Nullable Scores own, double aversion) {
  public TransactionCosts withRates(double buying, double selling) {
    return new TransactionCosts(buying, selling, own, aversion);
  }

  public TransactionCosts withOwnRates(Scores rates) {
    if (column(rates, "buy").isEmpty() && column(rates, "sell").isEmpty()) {
      throw new InvalidInputException(
          "It is unclear which of the scores %s is the cost: name it cost, or name two buy and sell."
              .formatted(Names.some(rates.names())));
    }
    return new TransactionCosts(buy, sell, rates, aversion);
  }

  public TransactionCosts withAversion(double value) {
    return new TransactionCosts(buy, sell, own, value);
  }

  private static Optional<String> column(Scores rates, String side) {
    NameMatcher columns = NameMatcher.of(rates.names());
    boolean hasSides = columns.find("buy").or(() -> columns.find("sell")).isPresent();
    return columns
        .find(side)
        .or(() -> columns.find("cost"))
        .or(
            () ->
                rates.names().stream()
                    .findFirst()
                    .filter(only -> rates.names().size() == 1 && !hasSides));
  }

  public boolean hasGeneralRate() {
    return buy > 0 || sell > 0;
  }

  /** Whether the costs can change a fit. One rate for all costs every first portfolio the same. */
  public boolean matter(boolean isInvested) {
    return aversion > 0 && (own != null || (isInvested && hasGeneralRate()));
  }

  /** Adds each asset's cost, for portfolios whose objective is near the one given. */
  public void addTo(TrackingProblem.Builder problem, AppliedMandate mandate, double objective) {
    double periodsPerYear = mandate.window().returns().periodsPerYear();
    double scale = 2 * aversion * Math.sqrt(objective / periodsPerYear);
    double[] buying = rates("buy", buy, mandate);
    double[] selling = rates("sell", sell, mandate);
    for (int asset = 0; asset < buying.length; asset++) {
      problem.cost(
          asset,
          TradingCost.proportional(
              mandate.holdings()[asset], scale * buying[asset], scale * selling[asset]));
    }
  }

  private double[] rates(String side, double general, AppliedMandate mandate) {
    List<String> assets = mandate.window().names();
    Scores listed = own;
    Optional<String> column = listed == null ? Optional.empty() : column(listed, side);
    if (listed == null || column.isEmpty()) {
      return assets.stream().mapToDouble(asset -> general).toArray();
    }
    Map<String, Double> rates = listed.asOf(column.get(), mandate.window().returns());
    rates.forEach((asset, rate) -> Require.between("The cost rate of " + asset, rate, 0, 1));
    List<String> unlisted = assets.stream().filter(asset -> !rates.containsKey(asset)).toList();
    if (general == 0 && !unlisted.isEmpty()) {
      mandate.notice(
          "No transaction cost is given for %s, so they trade free."
              .formatted(Names.some(unlisted)));
    }
    return assets.stream().mapToDouble(asset -> rates.getOrDefault(asset, general)).toArray();
  }
}
