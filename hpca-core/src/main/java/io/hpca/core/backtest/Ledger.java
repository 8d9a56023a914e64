package io.hpca.core.backtest;

import io.hpca.core.InvalidInputException;
import io.hpca.core.backtest.Fitter.Fitted;
import io.hpca.core.data.Prices;
import io.hpca.core.data.ReturnKind;
import io.hpca.core.data.Returns;
import io.hpca.core.internal.fit.FitWindow;
import io.hpca.core.internal.text.TextTable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The books of one run: orders, trades, drift and returns, period by period. */
final class Ledger {
  /** A portfolio that waits to be bought. Orders are for shares, so its weights drift meanwhile. */
  private record OpenOrder(Fitted fit, Holdings target) {}

  private final Returns market;
  private final @Nullable Prices prices;
  private final BacktestSetup setup;
  private final double[] benchmark;
  private final @Nullable List<LocalDate> dates;
  private final double[] scratch;
  private final List<OpenOrder> orders = new ArrayList<>();
  private final List<HeldPeriod> periods = new ArrayList<>();
  private final List<CarriedHolding> carried = new ArrayList<>();
  private final List<String> totalLosses = new ArrayList<>();

  /** For each holding that has no price now, its place in {@link #carried}. */
  private final Map<String, Integer> unpriced = new HashMap<>();

  private @Nullable Holdings holdings;

  /** The share of the fund that is not cash. */
  private double invested;

  private @Nullable TrackingForecast forecast;

  Ledger(Returns market, @Nullable Prices prices, BacktestSetup setup) {
    this.market = market;
    this.prices = prices;
    this.setup = setup;
    this.benchmark = FitWindow.completeBenchmark(market);
    this.dates = market.dates().orElse(null);
    this.scratch = new double[market.assetCount()];
  }

  /** What is held once the open orders are filled, which is where a new fit starts from. */
  Map<String, Double> weights() {
    Holdings latest = orders.isEmpty() ? holdings : orders.get(orders.size() - 1).target();
    return latest == null ? Map.of() : latest.toMap();
  }

  void order(Fitted fit) {
    orders.add(new OpenOrder(fit, fit.holdings()));
  }

  /** Fills the order that is due at the start of a period, and books the period. */
  void hold(int period) {
    boolean due = !orders.isEmpty() && orders.get(0).fit().end() + setup.delay == period;
    Rebalance trade = due ? fill(orders.remove(0), period) : null;
    if (holdings != null) {
      book(period, holdings, trade);
    }
    orders.replaceAll(order -> new OpenOrder(order.fit(), drift(order.target(), period)));
  }

  private Rebalance fill(OpenOrder order, int period) {
    Fitted fit = order.fit();
    boolean first = holdings == null;
    double toInvest = 1 - setup.cashBuffer;
    double turnover =
        holdings == null ? 0 : holdings.turnover(invested, order.target(), toInvest, scratch);
    holdings = order.target();
    invested = toInvest;
    forecast = fit.forecast().orElse(forecast);
    unpriced.clear();
    return new Rebalance(
        fit,
        label(fit.end() - 1),
        date(fit.end() - 1),
        label(period - 1),
        first,
        turnover,
        2 * turnover * setup.cost);
  }

  private void book(int period, Holdings held, @Nullable Rebalance trade) {
    double[] returns = returns(held, period);
    for (int position = 0; position < returns.length; position++) {
      note(period, held.name(position), held.weight(position), returns[position]);
    }
    carryUnpriced(returns);
    double indexReturn = simple(benchmark[period]);
    double growth = held.growth(returns);
    requireValueLeft("The portfolio", growth, period);
    requireValueLeft("The benchmark", 1 + indexReturn, period);
    double gain = invested * held.gain(returns);
    double cost = trade == null ? 0 : trade.cost();
    periods.add(
        new HeldPeriod(
            label(period - 1),
            label(period),
            date(period),
            gain - cost * (1 + gain),
            indexReturn,
            held,
            trade,
            forecast));
    holdings = held.drift(returns);
    invested = invested * growth / (invested * growth + (1 - invested));
  }

  private Holdings drift(Holdings target, int period) {
    double[] returns = returns(target, period);
    carryUnpriced(returns);
    requireValueLeft("The portfolio on order", target.growth(returns), period);
    return target.drift(returns);
  }

  /** One simple return a position, or NaN where it has no price. */
  private double[] returns(Holdings held, int period) {
    double[] returns = new double[held.size()];
    for (int position = 0; position < returns.length; position++) {
      returns[position] = simple(market.get(period, held.column(position)));
      if (Double.isNaN(returns[position]) && prices != null) {
        returns[position] = sinceLastPrice(prices.asset(held.name(position)), period + 1);
      }
    }
    return returns;
  }

  private static void carryUnpriced(double[] returns) {
    Arrays.setAll(returns, position -> Double.isNaN(returns[position]) ? 0 : returns[position]);
  }

  /** Keeps the record of holdings that lose their price, regain it or become worthless. */
  private void note(int period, String asset, double weight, double earned) {
    Integer entry = unpriced.get(asset);
    if (Double.isNaN(earned)) {
      if (entry != null) {
        carried.set(entry, carried.get(entry).extendTo(label(period)));
      } else if (weight > 0) {
        unpriced.put(asset, carried.size());
        carried.add(new CarriedHolding(asset, label(period), weight));
      }
      return;
    }
    if (entry != null) {
      carried.set(entry, carried.get(entry).resume(prices != null));
      unpriced.remove(asset);
    }
    if (earned == -1 && weight > 0) {
      totalLosses.add(
          "%s (%s of the portfolio) became worthless at %s, and the total loss is booked."
              .formatted(asset, TextTable.percent(weight), label(period)));
    }
  }

  /**
   * NaN if the row has no price. A holding had one when it was fitted, so there is an earlier one.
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

  private @Nullable LocalDate date(int period) {
    return dates == null ? null : dates.get(period);
  }

  List<HeldPeriod> periods() {
    return List.copyOf(periods);
  }

  List<CarriedHolding> carried() {
    return List.copyOf(carried);
  }

  List<String> totalLosses() {
    return totalLosses;
  }
}
