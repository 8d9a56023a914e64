package io.hpca.examples.cli;

import io.hpca.core.data.Returns;
import io.hpca.core.internal.text.TextTable;
import io.hpca.core.orders.OrderPlan;
import io.hpca.core.report.PortfolioReport;
import io.hpca.core.report.Report;
import java.io.PrintWriter;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code hpca fit}. */
@Command(name = "fit", description = "Picks a portfolio from one window of returns.")
final class FitCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Option(
      names = "--strategy",
      paramLabel = "NAME",
      converter = Strategy.Converter.class,
      description = "One of ${COMPLETION-CANDIDATES} (default: ${DEFAULT-VALUE}).")
  private Strategy strategy = Strategy.HPCA_SKEW;

  @Option(names = "--window", paramLabel = "N", description = "Returns to fit (default: 52).")
  private int window = 52;

  @Option(
      names = "--end",
      paramLabel = "LABEL",
      description = "The row at which the window ends (default: the last).")
  private @Nullable String end;

  @Option(names = "--json", description = "Print JSON at full precision.")
  private boolean json;

  @Mixin private FitOptions fits;
  @Mixin private StrategyOptions strategies;
  @Mixin private OrderOptions orders;
  @Mixin private InputOptions input;

  @Override
  public void run() {
    PrintWriter out = spec.commandLine().getOut();
    InputOptions.Market market = input.market(spec.commandLine().getErr());
    Returns history = end == null ? market.returns() : market.returns().endingAt(end);
    Returns returns = history.last(window);
    String last = returns.labels().get(window - 1);
    Optional<OrderOptions.Fund> fund =
        orders.fund(market.prices().map(all -> all.endingAt(last)), returns.assetNames());
    Map<String, Double> positions = fund.map(OrderOptions.Fund::holdings).orElse(Map.of());
    FitOptions.Outcome outcome = fits.fit(strategies, strategy, history, window, positions);
    Optional<OrderPlan> plan = fund.map(held -> held.plan(outcome.portfolio()));
    if (json) {
      PortfolioReport report =
          Report.of(outcome.portfolio()).name(strategy.toString()).holdings(positions);
      for (Map.Entry<String, Object> detail : outcome.json().entrySet()) {
        report = report.detail(detail.getKey(), detail.getValue());
      }
      out.println(OptionNames.in(plan.map(report::orders).orElse(report).json()));
    } else {
      out.println(TextTable.printable(strategy + " on " + returns) + "\n\n" + outcome.text());
      plan.ifPresent(found -> out.println("\n" + found));
    }
  }
}
