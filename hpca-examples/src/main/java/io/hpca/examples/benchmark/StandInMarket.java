package io.hpca.examples.benchmark;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Simulates a file of the data folder at the real one's size. Stocks follow a left-skewed market
 * factor and their sector. The index holds fixed shares, so its weights drift with prices, and
 * every stock is a member throughout.
 */
final class StandInMarket {
  private static final List<String> SECTORS =
      List.of(
          "Energy",
          "Materials",
          "Industrials",
          "ConsumerDiscretionary",
          "ConsumerStaples",
          "HealthCare",
          "Financials",
          "InformationTechnology",
          "CommunicationServices",
          "Utilities");

  private static final String SECTOR_MARKET = "sp500-sectors-2005-2021";

  /** A real market: the start of its files' names, and its size. */
  record Size(String name, int assets, int weeks, int firstYear) {
    String priceFile() {
      return name + (name.startsWith("indtrack") ? "" : "-weekly") + ".csv";
    }
  }

  static final List<Size> MARKETS =
      List.of(
          new Size("indtrack1", 31, 291, 1992),
          new Size("indtrack2", 85, 291, 1992),
          new Size("indtrack4", 98, 291, 1992),
          new Size("indtrack6", 457, 291, 1992),
          new Size("indtrack8", 2149, 291, 2000),
          new Size("sp500-2015-2020", 471, 299, 2015),
          new Size("dowjones-1990-2016", 28, 1364, 1990),
          new Size("ftse100-2002-2016", 83, 718, 2002),
          new Size("hangseng-2005-2014", 49, 522, 2005),
          new Size("cac40-2010-2021", 37, 582, 2010),
          new Size("nifty50-2016-2026", 50, 521, 2016),
          new Size("nasdaq100-2020-2026", 99, 330, 2020),
          new Size("csi300-2020-2025", 300, 270, 2020),
          new Size("sp500-pit-2005-2020", 735, 817, 2005),
          new Size("sp500-pit-2022-2026", 572, 192, 2022),
          new Size(SECTOR_MARKET, SECTORS.size(), 853, 2005));

  private final List<String> assets;
  private final List<LocalDate> days;

  /** By weekday, then by asset. The index holds one share of each. */
  private final double[][] prices;

  private StandInMarket(Size size) {
    boolean sectorIndices = size.name.equals(SECTOR_MARKET);
    assets =
        sectorIndices
            ? SECTORS
            : IntStream.rangeClosed(1, size.assets).mapToObj(i -> "S" + i).toList();
    LocalDate first = LocalDate.of(size.firstYear, 1, 8).with(DayOfWeek.FRIDAY);
    days =
        first
            .datesUntil(first.plusWeeks(size.weeks - 1).plusDays(1))
            .filter(day -> day.getDayOfWeek().compareTo(DayOfWeek.FRIDAY) <= 0)
            .toList();
    prices = simulate(new Random(size.name.hashCode()), sectorIndices ? 0 : 0.012);
  }

  /** The lines of a price, weights, groups or membership file with this name. */
  static List<String> lines(String file) {
    Size size =
        MARKETS.stream()
            .filter(market -> file.startsWith(market.name))
            .findFirst()
            .orElseThrow(() -> new Workbench.MissingInput("it needs the real " + file + "."));
    var market = new StandInMarket(size);
    return switch (file.substring(size.name.length())) {
      case "-groups.csv" -> market.byAsset("asset,group", i -> SECTORS.get(i % SECTORS.size()));
      case "-membership.csv" -> market.byAsset("asset,from,to", i -> ",");
      case "-weights.csv" -> market.weights();
      case "-daily.csv" -> market.prices(1);
      default -> market.prices(5);
    };
  }

  private double[][] simulate(Random random, double ownRisk) {
    int count = assets.size();
    double[] betas = random.doubles(count, 0.6, 1.4).toArray();
    double[] noises = random.doubles(count, 0.5, 1.8).map(share -> share * ownRisk).toArray();
    double[][] simulated = new double[days.size()][count];
    Arrays.setAll(simulated[0], i -> 50 * Math.exp(random.nextGaussian()));
    double weeklyDrift = 0;
    for (int t = 1; t < simulated.length; t++) {
      // One skewed draw a week, since a sum of five would be nearly normal.
      if (t % 5 == 1) {
        weeklyDrift = 0.0206 - 0.025 * Math.abs(random.nextGaussian());
      }
      double market = weeklyDrift / 5 + 0.006 * random.nextGaussian();
      double[] sectors =
          DoubleStream.generate(() -> 0.005 * random.nextGaussian())
              .limit(SECTORS.size())
              .toArray();
      for (int i = 0; i < count; i++) {
        double move = betas[i] * market + sectors[i % sectors.length];
        simulated[t][i] = simulated[t - 1][i] * Math.exp(move + noises[i] * random.nextGaussian());
      }
    }
    return simulated;
  }

  private List<String> byAsset(String header, IntFunction<String> cells) {
    List<String> lines = new ArrayList<>(List.of(header));
    for (int i = 0; i < assets.size(); i++) {
      lines.add(assets.get(i) + "," + cells.apply(i));
    }
    return lines;
  }

  private List<String> prices(int step) {
    List<String> lines = new ArrayList<>(List.of("Date,INDEX," + String.join(",", assets)));
    for (int t = 0; t < prices.length; t += step) {
      lines.add(days.get(t) + "," + (float) index(t) + "," + row(t, 1));
    }
    return lines;
  }

  private List<String> weights() {
    List<String> lines = new ArrayList<>(List.of("Date," + String.join(",", assets)));
    for (int t = 0; t < prices.length; t += 20) {
      lines.add(days.get(t) + "," + row(t, index(t)));
    }
    return lines;
  }

  private double index(int day) {
    return Arrays.stream(prices[day]).sum();
  }

  private String row(int day, double unit) {
    return Arrays.stream(prices[day])
        .mapToObj(price -> Float.toString((float) (price / unit)))
        .collect(Collectors.joining(","));
  }
}
