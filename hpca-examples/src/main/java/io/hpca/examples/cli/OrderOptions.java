package io.hpca.examples.cli;

import io.hpca.core.InvalidInputException;
import io.hpca.core.data.Prices;
import io.hpca.core.internal.check.NameMatcher;
import io.hpca.core.internal.text.TextTable;
import io.hpca.core.orders.Account;
import io.hpca.core.orders.OrderPlan;
import io.hpca.core.orders.OrderPlanner;
import io.hpca.core.tracking.Portfolio;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.Spec;

/** The fund for which {@code hpca fit} turns its weights into orders. */
final class OrderOptions {
  private static final String CSV_OPTION = "--orders-csv";
  private static final int USUAL_DECIMALS = 4;

  @Option(
      names = "--cash",
      paramLabel = "AMOUNT",
      description = "Print orders that invest this cash; a negative amount is raised by selling.")
  private @Nullable Double cash;

  @Option(
      names = "--positions",
      paramLabel = "FILE",
      description = "Print orders from these positions: a table of assets and their shares.")
  private @Nullable Path positionsFile;

  @Option(
      names = "--lot",
      paramLabel = "[ASSET=]N",
      split = ",",
      description = "The shares in a lot, for all assets or for one (default: 1).")
  private String[] lots = {};

  @Option(
      names = "--last-prices",
      paramLabel = "FILE",
      description =
          "Prices to trade at, as a table of assets and prices (default: those at the window's end).")
  private @Nullable Path pricesFile;

  @Option(names = "--fractional", description = "Trade fractional shares.")
  private boolean fractional;

  @Option(
      names = "--share-decimals",
      paramLabel = "N",
      description = "Trade fractional shares to N decimal places (default with --fractional: 4).")
  private @Nullable Integer decimals;

  @Option(
      names = "--fee-per-order",
      paramLabel = "AMOUNT",
      description = "The fixed fee of each order, paid out of the fund (default: 0).")
  private double feePerOrder;

  @Option(
      names = "--fee-rate",
      paramLabel = "FRACTION",
      converter = Share.Plain.class,
      description = "The proportional fee of each order; 0.001 is ten basis points (default: 0).")
  private double feeRate;

  @Option(
      names = "--cash-buffer",
      paramLabel = "FRACTION",
      converter = Share.Plain.class,
      description = "The share of the fund that the orders leave in cash (default: 0).")
  private double cashBuffer;

  @Option(
      names = CSV_OPTION,
      paramLabel = "OUT",
      description = "Write the orders as CSV for a broker's upload.")
  private @Nullable Path csvFile;

  @Spec(Spec.Target.SELF)
  private CommandSpec own;

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  /** A fund's account, and the closes against which its prices are checked. */
  final class Fund {
    private final Account account;
    private final Map<String, Double> prices;
    private final Map<String, Double> closes;
    private final Optional<OutputFile> csv =
        Optional.ofNullable(csvFile).map(path -> new OutputFile(CSV_OPTION, path, command));

    private Fund(
        Map<String, Double> positions, Map<String, Double> prices, Map<String, Double> closes) {
      this.account =
          Account.of(positions, prices)
              .withCash(cash == null ? 0 : cash)
              .withCashBuffer(cashBuffer);
      this.prices = prices;
      this.closes = closes;
      positions.forEach(
          (asset, shares) -> {
            if (shares != 0) {
              requirePrice(asset);
            }
          });
    }

    /** The positions' shares of their own value, which is what a tracker calls holdings. */
    Map<String, Double> holdings() {
      return account.holdings();
    }

    /** The cash beyond the buffer, as a share of all that is to be invested. */
    double newCashShare() {
      return account.newCashShare();
    }

    private void requirePrice(String asset) {
      if (!prices.containsKey(asset)) {
        throw new InvalidInputException(
            "There is no price for "
                + asset
                + ": check the name, or give it in --last-prices FILE.");
      }
    }

    /** Plans the orders, prints their warnings on standard error and writes the broker's file. */
    OrderPlan plan(Portfolio portfolio) {
      portfolio.weights().keySet().forEach(this::requirePrice);
      OrderPlanner planner =
          OrderPlanner.of(portfolio, account)
              .closes(closes)
              .fees(feePerOrder, feeRate)
              .fractionalShares(decimals != null ? decimals : fractional ? USUAL_DECIMALS : 0);
      for (String lot : lots) {
        planner = withLot(planner, lot, prices.keySet());
      }
      OrderPlan plan = planner.plan();
      plan.notices().forEach(notice -> tell("Warning: " + notice));
      csv.ifPresent(file -> file.write(plan.brokerCsv(), command.commandLine().getErr()));
      return plan;
    }
  }

  private static OrderPlanner withLot(OrderPlanner planner, String lot, Set<String> assets) {
    int equals = lot.lastIndexOf('=');
    String shares = lot.substring(equals + 1).strip();
    if (!shares.matches("[0-9]{1,9}")) {
      throw new InvalidInputException("--lot is '" + lot + "': write it like 100 or AAPL=10.");
    }
    if (equals < 0) {
      return planner.lot(Integer.parseInt(shares));
    }
    String asset = lot.substring(0, equals).strip();
    return planner.lot(NameMatcher.of(assets).find(asset).orElse(asset), Integer.parseInt(shares));
  }

  private void tell(String line) {
    command.commandLine().getErr().println(TextTable.printable(line));
  }

  /**
   * The fund, if the user asked for orders.
   *
   * @param history the market's prices up to the window's end, unless the file held returns
   * @param assets the market's names, to which those in the files are matched
   */
  Optional<Fund> fund(Optional<Prices> history, List<String> assets) {
    if (cash == null && positionsFile == null) {
      ParseResult given = command.commandLine().getParseResult();
      for (OptionSpec option : own.options()) {
        if (given.hasMatchedOption(option.longestName())) {
          throw new InvalidInputException(
              option.longestName() + " serves --cash or --positions: add one of them.");
        }
      }
      return Optional.empty();
    }
    var files = new SideFiles(command);
    Map<String, Double> closes = history.map(Prices::lastPrices).orElse(Map.of());
    // A list of prices stands alone, so that no order mixes today's price with an old close.
    Map<String, Double> prices =
        pricesFile == null ? closes : files.lastPrices(pricesFile, assets, closes);
    Map<String, Double> positions =
        positionsFile == null
            ? Map.of()
            : files.positions(
                positionsFile,
                Stream.concat(assets.stream(), prices.keySet().stream()).distinct().toList());
    return Optional.of(new Fund(positions, prices, closes));
  }
}
