package io.hpca.examples.benchmark;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The entry point of {@code ./benchmark [DATA] [SUITE...]}. */
public final class Benchmarks {
  private Benchmarks() {}

  private static Map<String, Suite> suites() {
    var suites = new LinkedHashMap<String, Suite>();
    suites.put("speed", new SpeedSuite());
    suites.put("scale", new ScaleSuite());
    suites.put("tracking", TrackingSuite.ofFastStrategies());
    suites.put("baseline", TrackingSuite.ofBaseline());
    suites.put("index", new IndexSuite());
    suites.put("mandate", new MandateSuite());
    suites.put("forecast", new ForecastSuite());
    suites.put("reading", new ReadingSuite());
    suites.put("backtest", new BacktestSuite());
    suites.put("study", new StudySuite());
    suites.put("solvers", new SolverSuite());
    suites.put("fund", new FundSuite());
    suites.put("proofs", new ProofSuite());
    suites.put("scip", new ScipSuite());
    suites.put("ojalgo", new OjAlgoSuite());
    suites.put("release", ReleaseSuite::results);
    suites.put("release-speed", ReleaseSuite::speed);
    return suites;
  }

  /**
   * Runs the named suites, or all of them, on the markets below the folder or on simulated ones.
   */
  public static void main(String[] args) throws Exception {
    Map<String, Suite> suites = suites();
    boolean hasData = args.length > 0 && Files.isDirectory(Path.of(args[0], "data"));
    List<String> names = List.of(args).subList(hasData ? 1 : 0, args.length);
    for (String name : names) {
      if (!suites.containsKey(name)) {
        System.err.println("'" + name + "' is neither a suite nor a folder that holds data/.");
        System.err.println("Usage: ./benchmark [DATA] [SUITE...]. The suites: " + suites.keySet());
        System.exit(2);
      }
    }
    var bench = hasData ? Workbench.on(Path.of(args[0]).toAbsolutePath()) : Workbench.simulated();
    for (Map.Entry<String, Suite> suite : suites.entrySet()) {
      if (names.isEmpty() || names.contains(suite.getKey())) {
        System.out.println("\n## " + suite.getKey());
        if (!hasData) {
          System.out.println(
              "\nNo data folder was given. Each market is SIMULATED, at the size of the real one that it is named after.");
        }
        try {
          suite.getValue().run(bench);
        } catch (Workbench.MissingInput missing) {
          System.out.println("\nThe rest of this suite is skipped: " + missing.getMessage());
        }
      }
    }
  }
}
