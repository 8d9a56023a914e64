package io.hpca.examples.cli;

import io.hpca.core.data.Classification;
import io.hpca.core.data.IndexWeights;
import io.hpca.core.data.Returns;
import io.hpca.core.distribution.SkewNormalDistribution;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * An invented weekly market: stocks, their sectors' indices and the index of them all, each
 * weighted by capitalisation. The index holds fixed shares, so its weights drift with prices; they
 * are published every four weeks.
 *
 * <p>A stock follows a left-skewed market factor, its sector's factor and noise of its own, and all
 * three swell in one turbulent slump. So, as in a real market and unlike in the paper's model,
 * residuals are correlated and volatility changes.
 */
record DemoMarket(Returns stocks, Returns sectors, Classification groups) {
  private static final String INDEX = "Simulated 150";
  private static final List<String> SECTORS =
      List.of(
          "Energy",
          "Materials",
          "Industry",
          "Retail",
          "Food",
          "Health",
          "Banks",
          "Technology",
          "Media",
          "Utilities");
  private static final int STOCKS_A_SECTOR = 15;
  private static final int WEEKS = 208;
  private static final int WEEKS_BETWEEN_WEIGHTS = 4;
  private static final int WORST_WEEK = 130;
  private static final LocalDate FIRST_FRIDAY = LocalDate.of(2020, 1, 3);
  private static final SkewNormalDistribution FACTOR = SkewNormalDistribution.of(0, 0.026, -3);
  private static final double WEEKLY_DRIFT = 0.0015;
  private static final double SLUMP = 0.012;
  private static final double SECTOR_VOLATILITY = 0.012;

  /** Draws the market; a seed always gives the same one. */
  static DemoMarket of(long seed) {
    var random = new Random(seed);
    double[][] stocks = stockReturns(random);
    double[] sizes = new double[stocks[0].length];
    Arrays.setAll(sizes, stock -> Math.exp(0.8 * random.nextGaussian()));
    List<String> names = stockNames();
    List<LocalDate> dates = IntStream.range(0, WEEKS).mapToObj(FIRST_FRIDAY::plusWeeks).toList();
    var published = new LinkedHashMap<LocalDate, Map<String, Double>>();
    double[] index = new double[WEEKS];
    double[][] sectors = new double[WEEKS][SECTORS.size()];
    for (int week = 0; week < WEEKS; week++) {
      double[] before = sizes.clone();
      double[] returns = stocks[week];
      Arrays.setAll(sizes, stock -> before[stock] * Math.exp(returns[stock]));
      index[week] = logGrowth(before, sizes, 0, sizes.length);
      Arrays.setAll(
          sectors[week],
          s -> logGrowth(before, sizes, s * STOCKS_A_SECTOR, (s + 1) * STOCKS_A_SECTOR));
      if (week % WEEKS_BETWEEN_WEIGHTS == 0) {
        published.put(dates.get(week), weights(names, sizes));
      }
    }
    var groups = new LinkedHashMap<String, String>();
    names.forEach(name -> groups.put(name, SECTORS.get(groups.size() / STOCKS_A_SECTOR)));
    return new DemoMarket(
        Returns.of(index, stocks)
            .withNames(INDEX, names)
            .withDates(dates)
            .withIndexWeights(IndexWeights.dated(published)),
        Returns.of(index, sectors).withNames(INDEX, SECTORS).withDates(dates),
        Classification.of("sector", groups));
  }

  private static Map<String, Double> weights(List<String> names, double[] sizes) {
    double total = Arrays.stream(sizes).sum();
    var weights = new LinkedHashMap<String, Double>();
    names.forEach(name -> weights.put(name, sizes[weights.size()] / total));
    return weights;
  }

  private static double[][] stockReturns(Random random) {
    int count = SECTORS.size() * STOCKS_A_SECTOR;
    double[] betas = new double[count];
    double[] noises = new double[count];
    Arrays.setAll(betas, stock -> 0.6 + 0.8 * random.nextDouble());
    Arrays.setAll(noises, stock -> 0.012 + 0.022 * random.nextDouble());
    double[] factor = FACTOR.sample(WEEKS, random.nextLong());
    double[][] returns = new double[WEEKS][count];
    for (int week = 0; week < WEEKS; week++) {
      double turbulence = 1 + 0.9 * Math.exp(-Math.pow((week - WORST_WEEK) / 12.0, 2));
      double market = factor[week] - FACTOR.getNumericalMean() - SLUMP * (turbulence - 1);
      double[] sectorMoves = new double[SECTORS.size()];
      Arrays.setAll(sectorMoves, sector -> SECTOR_VOLATILITY * random.nextGaussian());
      for (int stock = 0; stock < count; stock++) {
        double shock =
            betas[stock] * market
                + sectorMoves[stock / STOCKS_A_SECTOR]
                + noises[stock] * random.nextGaussian();
        returns[week][stock] = WEEKLY_DRIFT + turbulence * shock;
      }
    }
    return returns;
  }

  private static double logGrowth(double[] before, double[] after, int from, int to) {
    return Math.log(Arrays.stream(after, from, to).sum() / Arrays.stream(before, from, to).sum());
  }

  private static List<String> stockNames() {
    List<String> names = new ArrayList<>();
    for (String sector : SECTORS) {
      for (int number = 1; number <= STOCKS_A_SECTOR; number++) {
        names.add(sector.substring(0, 4).toUpperCase(Locale.ROOT) + number);
      }
    }
    return names;
  }
}
