package io.hpca.examples.cli;

import io.hpca.core.data.Returns;
import io.hpca.core.internal.text.TextTable;
import java.io.PrintWriter;
import java.util.Map;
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
  @Mixin private InputOptions input;

  @Override
  public void run() {
    PrintWriter out = spec.commandLine().getOut();
    Returns market = input.read(spec.commandLine().getErr());
    Returns history = end == null ? market : market.endingAt(end);
    Returns returns = history.last(window);
    FitOptions.Outcome outcome = fits.fit(strategies, strategy, history, window);
    if (json) {
      Map<String, Object> document = FitJson.of(strategy, returns, outcome.portfolio());
      document.putAll(outcome.json());
      out.println(Json.of(document));
    } else {
      out.println(TextTable.printable(strategy + " on " + returns) + "\n\n" + outcome.text());
    }
  }
}
