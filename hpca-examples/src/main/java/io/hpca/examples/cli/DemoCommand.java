package io.hpca.examples.cli;

import io.hpca.core.data.Returns;
import io.hpca.core.distribution.SkewNormalDistribution;
import io.hpca.core.market.AssetParameters;
import io.hpca.core.market.MarketModel;
import io.hpca.core.market.MarketSimulator;
import io.hpca.skew.IndexTracker;
import java.util.LinkedHashMap;
import java.util.Random;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code hpca demo}. */
@Command(name = "demo", description = "Tracks a simulated market; needs no files.")
final class DemoCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Override
  public void run() {
    var random = new Random(1);
    var assets = new LinkedHashMap<String, AssetParameters>();
    for (int i = 1; i <= 100; i++) {
      double volatility = 0.03 + 0.03 * random.nextDouble();
      assets.put("S" + i, new AssetParameters(0.02, volatility, 0.4 + 0.5 * random.nextDouble()));
    }
    MarketModel model = MarketModel.of(SkewNormalDistribution.of(0.022, 0.03, -2), assets);
    Returns returns = MarketSimulator.of(model).independentPeriods(52, 1);
    spec.commandLine().getOut().println("A simulated market: " + returns + "\n");
    spec.commandLine().getOut().println(IndexTracker.hpca().fit(returns));
  }
}
