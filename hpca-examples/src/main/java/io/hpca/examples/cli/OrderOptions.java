package io.hpca.examples.cli;

import io.hpca.core.InvalidInputException;
import io.hpca.core.data.Prices;
import io.hpca.core.internal.text.TextTable;
import io.hpca.core.orders.Account;
import io.hpca.core.orders.OrderPlan;
import io.hpca.core.orders.OrderPlanner;
import io.hpca.core.tracking.Portfolio;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.ArgSpec;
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
      description = "Print orders from these positions, as CSV with the header asset,shares.")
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
          "Prices to trade at, as CSV with the header asset,price (default: those at the window's end).")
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
    private final Optional<OutputFile> csv = csv();

    private Fund(
        Map<String, ? extends Number> positions,
        Map<String, Double> prices,
        Map<String, Double> closes) {
      this.account =
          Account.of(positions, prices)
              .withCash(cash == null ? 0 : cash)
              .withCashBuffer(cashBuffer);
      this.prices = prices;
      this.closes = closes;
      positions.forEach(
          (asset, shares) -> {
            if (shares.doubleValue() != 0) {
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
        planner = withLot(planner, lot);
      }
      OrderPlan plan = planner.plan();
      plan.notices().forEach(notice -> tell("Warning: " + notice));
      csv.ifPresent(
          file -> {
            file.write(plan.brokerCsv());
            tell("Wrote " + file + ".");
          });
      return plan;
    }
  }

  private static OrderPlanner withLot(OrderPlanner planner, String lot) {
    int equals = lot.lastIndexOf('=');
    String shares = lot.substring(equals + 1).strip();
    if (!shares.matches("[0-9]{1,9}")) {
      throw new InvalidInputException("--lot is '" + lot + "': write it like 100 or AAPL=10.");
    }
    return equals < 0
        ? planner.lot(Integer.parseInt(shares))
        : planner.lot(lot.substring(0, equals).strip(), Integer.parseInt(shares));
  }

  private void tell(String line) {
    command.commandLine().getErr().println(TextTable.printable(line));
  }

  /** The broker's file, once it is known to replace no file that another option names. */
  private Optional<OutputFile> csv() {
    if (csvFile == null) {
      return Optional.empty();
    }
    var file = new OutputFile(CSV_OPTION, csvFile);
    for (ArgSpec other : command.args()) {
      if (!other.equals(command.findOption(CSV_OPTION))
          && other.getValue() instanceof Path path
          && (file.replaces(path) || file.joins(path) || path.equals(csvFile))) {
        throw OutputFile.refusal(
            CSV_OPTION, csvFile, "the command reads or writes there already: name another file");
      }
    }
    return Optional.of(file);
  }

  /**
   * The fund, if the user asked for orders.
   *
   * @param history the market's prices up to the window's end, unless the file held returns
   */
  Optional<Fund> fund(Optional<Prices> history) {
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
    Map<String, Long> positions =
        positionsFile == null
            ? Map.of()
            : PairFile.numbers(
                positionsFile, "shares", OrderOptions::shares, "plain digits, such as 1200");
    // A list of prices stands alone, so that no order mixes today's price with an old close.
    Map<String, Double> prices =
        pricesFile == null
            ? history.map(Prices::lastPrices).orElse(Map.of())
            : PairFile.numbers(
                pricesFile,
                "price",
                OrderOptions::price,
                "a number above 0 with a decimal point, such as 1234.5");
    return Optional.of(
        new Fund(positions, prices, history.map(Prices::lastPrices).orElse(Map.of())));
  }

  private static Optional<Long> shares(String text) {
    return Optional.of(text).filter(t -> t.matches("[0-9]{1,18}")).map(Long::valueOf);
  }

  private static Optional<Double> price(String text) {
    return Optional.of(text)
        .filter(t -> t.matches("[0-9]{1,18}(\\.[0-9]+)?"))
        .map(Double::valueOf)
        .filter(price -> price > 0);
  }

  static Map<String, Object> json(OrderPlan plan) {
    var json = new LinkedHashMap<String, Object>();
    json.put("orders", plan.quantities());
    json.put("positions", plan.positionQuantities());
    json.put("weights", plan.weights());
    json.put("cashLeft", plan.cashLeft());
    json.put("prices", plan.prices());
    json.put("fees", plan.fees());
    json.put("passedLimits", plan.passedLimits());
    json.put("notices", plan.notices());
    return json;
  }
}
