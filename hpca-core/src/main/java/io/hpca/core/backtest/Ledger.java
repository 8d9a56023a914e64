package io.hpca.core.backtest;

import io.hpca.core.InvalidInputException;
import io.hpca.core.backtest.Fitter.Fitted;
import io.hpca.core.data.Prices;
import io.hpca.core.data.ReturnKind;
import io.hpca.core.data.Returns;
import io.hpca.core.internal.fit.FitWindow;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The books of one run: trades, drift and returns, period by period. */
final class Ledger {
  private final Returns market;
  private final @Nullable Prices prices;
  private final double[] benchmark;
  private final @Nullable List<LocalDate> dates;
  private final double costRate;
  private final double[] scratch;
  private final List<HeldPeriod> periods = new ArrayList<>();
  private final List<CarriedHolding> carried = new ArrayList<>();

  /** For each holding that has no price now, its place in {@link #carried}. */
  private final Map<String, Integer> unpriced = new HashMap<>();

  private @Nullable Holdings holdings;
  private @Nullable Rebalance latestTrade;

  Ledger(Returns market, @Nullable Prices prices, double costRate) {
    this.market = market;
    this.prices = prices;
    this.benchmark = FitWindow.completeBenchmark(market);
    this.dates = market.dates().orElse(null);
    this.costRate = costRate;
    this.scratch = new double[market.assetCount()];
  }

  Map<String, Double> weights() {
    return holdings == null ? Map.of() : holdings.toMap();
  }

  /** Trades into a portfolio at the close of the period before {@code period}. */
  void trade(int period, Fitted fit) {
    boolean first = holdings == null;
    double turnover = holdings == null ? 0 : holdings.turnover(fit.holdings(), scratch);
    latestTrade =
        new Rebalance(
            label(period - 1),
            fit.portfolio(),
            first,
            turnover,
            2 * turnover * costRate,
            fit.time());
    holdings = fit.holdings();
    unpriced.clear();
  }

  /** Books one period, unless nothing has been bought yet. */
  void hold(int period) {
    Holdings held = holdings;
    if (held == null) {
      return;
    }
    double[] returns = new double[held.size()];
    for (int position = 0; position < returns.length; position++) {
      returns[position] = earned(period, held, position);
    }
    double indexReturn = simple(benchmark[period]);
    requireValueLeft("The portfolio", held.growth(returns), period);
    requireValueLeft("The benchmark", 1 + indexReturn, period);
    double gain = held.gain(returns);
    double cost = latestTrade == null ? 0 : latestTrade.cost();
    periods.add(
        new HeldPeriod(
            label(period - 1),
            label(period),
            dates == null ? null : dates.get(period),
            gain - cost * (1 + gain),
            indexReturn,
            held,
            latestTrade));
    holdings = held.drift(returns);
    latestTrade = null;
  }

  private double earned(int period, Holdings held, int position) {
    String asset = held.name(position);
    double value = simple(market.get(period, held.column(position)));
    if (Double.isNaN(value) && prices != null) {
      value = sinceLastPrice(prices.asset(asset), period + 1);
    }
    Integer entry = unpriced.get(asset);
    if (!Double.isNaN(value)) {
      if (entry != null) {
        carried.set(entry, carried.get(entry).resume(prices != null));
        unpriced.remove(asset);
      }
      return value;
    }
    if (entry != null) {
      carried.set(entry, carried.get(entry).extendTo(label(period)));
    } else if (held.weight(position) > 0) {
      unpriced.put(asset, carried.size());
      carried.add(new CarriedHolding(asset, label(period), held.weight(position)));
    }
    return 0;
  }

  /**
   * NaN if the row has no price. A holding had one when it was bought, so there is an earlier one.
   */
  private static double sinceLastPrice(double[] prices, int row) {
    int last = row - 1;
    while (Double.isNaN(prices[last])) {
      last--;
    }
    return (prices[row] - prices[last]) / prices[last];
  }

  private void requireValueLeft(String owner, double growth, int period) {
    if (!(growth > 0 && Double.isFinite(growth))) {
      throw new InvalidInputException(
          "%s is worth %s times as much at %s as a period earlier: check the data, or end it before then."
              .formatted(owner, growth, label(period)));
    }
  }

  private double simple(double value) {
    return market.kind() == ReturnKind.LOG ? Math.expm1(value) : value;
  }

  private String label(int period) {
    return market.labels().get(period);
  }

  List<HeldPeriod> periods() {
    return List.copyOf(periods);
  }

  List<CarriedHolding> carried() {
    return List.copyOf(carried);
  }
}
