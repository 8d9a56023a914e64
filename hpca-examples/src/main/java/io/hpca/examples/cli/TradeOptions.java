package io.hpca.examples.cli;

import io.hpca.core.InvalidInputException;
import io.hpca.core.data.Returns;
import io.hpca.solvers.OptimizedTracker;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Limits on a fund's trades, and the transaction costs that its tracker weighs. */
final class TradeOptions {
  /** The options that mean nothing to a single fit unless it is told the holdings. */
  static final List<String> NEED_HOLDINGS = List.of("--max-turnover", "--max-trades", "--freeze");

  /** The options that make any optimised tracker weigh costs. */
  static final List<String> COSTS =
      List.of("--buy-cost", "--sell-cost", "--costs", "--cost-aversion");

  @Option(
      names = "--max-turnover",
      paramLabel = "T",
      converter = Share.Plain.class,
      description = "The maximum one-way turnover from the current holdings.")
  private double maxTurnover = 1;

  @Option(
      names = "--min-trade",
      paramLabel = "W",
      converter = Share.Plain.class,
      description = "The smallest trade, as a share of the fund. Selling out is always allowed.")
  private @Nullable Double minTrade;

  @Option(names = "--max-trades", paramLabel = "N", description = "The most assets to trade.")
  private @Nullable Integer maxTrades;

  @Option(
      names = "--freeze",
      paramLabel = "ASSET",
      split = ",",
      description = "Assets neither to buy nor to sell.")
  private List<String> frozen = new ArrayList<>();

  @Option(
      names = "--never-buy",
      paramLabel = "ASSET",
      split = ",",
      description = "Assets that may be kept or sold, but not bought.")
  private List<String> neverBought = new ArrayList<>();

  @Option(
      names = "--buy-cost",
      paramLabel = "RATE",
      converter = Share.Plain.class,
      description = "The transaction cost that the tracker weighs when it buys (default: --cost).")
  private @Nullable Double buyCost;

  @Option(
      names = "--sell-cost",
      paramLabel = "RATE",
      converter = Share.Plain.class,
      description = "The transaction cost that the tracker weighs when it sells (default: --cost).")
  private @Nullable Double sellCost;

  @Option(
      names = "--costs",
      paramLabel = "FILE",
      description =
          "The costs that the tracker weighs for each asset, in a column cost, or buy and sell.")
  private @Nullable Path costFile;

  @Option(
      names = "--cost-aversion",
      paramLabel = "A",
      description =
          "Basis points of annualised tracking error that a trade must save for each basis point of cost (default: 7).")
  private @Nullable Double aversion;

  double aversion() {
    return Objects.requireNonNullElse(aversion, OptimizedTracker.DEFAULT_COST_AVERSION);
  }

  /** {@code rate} is that of {@code --cost}, which stands in for a rate that is not given here. */
  OptimizedTracker apply(OptimizedTracker plain, Returns market, double rate, SideFiles reader) {
    AssetNames.check("--freeze", frozen, market);
    AssetNames.check("--never-buy", neverBought, market);
    OptimizedTracker tracker = plain.maxTurnover(maxTurnover);
    tracker = minTrade == null ? tracker : tracker.minTrade(minTrade);
    tracker = maxTrades == null ? tracker : tracker.maxTrades(maxTrades);
    tracker = frozen.isEmpty() ? tracker : tracker.freeze(frozen);
    tracker = neverBought.isEmpty() ? tracker : tracker.neverBuy(neverBought);
    if (costFile != null) {
      tracker = tracker.cost(reader.scores(costFile, market.assetNames()));
    }
    if (buyCost != null || sellCost != null || costFile != null || aversion != null) {
      tracker =
          tracker.cost(
              Objects.requireNonNullElse(buyCost, rate),
              Objects.requireNonNullElse(sellCost, rate));
    }
    if (aversion != null && rate == 0 && buyCost == null && sellCost == null && costFile == null) {
      throw new InvalidInputException("--cost-aversion prices a transaction cost: add --cost.");
    }
    return aversion == null ? tracker : tracker.costAversion(aversion);
  }
}
