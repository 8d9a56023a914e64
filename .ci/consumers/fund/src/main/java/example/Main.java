package example;

import io.hpca.core.backtest.Backtest;
import io.hpca.core.backtest.BacktestResult;
import io.hpca.core.backtest.Comparison;
import io.hpca.core.backtest.Schedule;
import io.hpca.core.data.IndexWeights;
import io.hpca.core.data.Prices;
import io.hpca.core.report.Report;
import io.hpca.core.tracking.Tracker;
import io.hpca.skew.IndexTracker;
import io.hpca.solvers.OptimizedTracker;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Goes from rows in memory to a backtest and both reports, and prints what they hold. */
public final class Main {
  private static final int STOCKS = 20;

  private Main() {}

  public static void main(String[] args) {
    Prices prices = market();
    Tracker adaptive = OptimizedTracker.adaptive().k(8);
    var results = new LinkedHashMap<String, BacktestResult>();
    results.put("adaptive", backtest(adaptive, prices));
    results.put("hPCA", backtest(IndexTracker.hpca().k(8), prices));
    Report comparison = Report.of(Comparison.of(results));

    var portfolio = adaptive.fit(prices.logReturns());
    Report holdings = Report.of(portfolio);
    String largest = portfolio.weights().keySet().iterator().next();

    System.out.printf(
        "%d weeks; comparison %s; portfolio %s%n",
        results.get("adaptive").periods(),
        shows(comparison, "hPCA") && comparison.html().contains("uPlot"),
        shows(holdings, largest));
  }

  private static BacktestResult backtest(Tracker tracker, Prices prices) {
    return Backtest.of(tracker).window(52).schedule(Schedule.every(13)).cost(0.001).run(prices);
  }

  private static boolean shows(Report report, String name) {
    return Stream.of(report.html(), report.json()).allMatch(text -> text.contains(name));
  }

  /** Two years of weekly prices, and an index that holds one share of each stock. */
  private static Prices market() {
    var random = new Random(1);
    double[] quotes = random.doubles(STOCKS, 20, 200).toArray();
    Prices.Builder rows = Prices.builder().benchmark("IDX");
    Map<LocalDate, Map<String, Double>> weights = new TreeMap<>();
    for (int week = 0; week <= 104; week++) {
      LocalDate date = LocalDate.of(2023, 1, 6).plusWeeks(week);
      double move = 0.02 * random.nextGaussian();
      Arrays.setAll(quotes, i -> quotes[i] * Math.exp(move + 0.02 * random.nextGaussian()));
      double index = Arrays.stream(quotes).sum();
      rows.add(date, "IDX", index);
      for (int i = 0; i < STOCKS; i++) {
        rows.add(date, "STOCK" + i, quotes[i]);
        weights.computeIfAbsent(date, any -> new TreeMap<>()).put("STOCK" + i, quotes[i] / index);
      }
    }
    return rows.build().withIndexWeights(IndexWeights.dated(weights));
  }
}
