package io.hpca.examples.benchmark;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The entry point of {@code ./benchmark DATA [SUITE...]}. */
public final class Benchmarks {
  private Benchmarks() {}

  private static Map<String, Suite> suites() {
    var suites = new LinkedHashMap<String, Suite>();
    suites.put("speed", new SpeedSuite());
    suites.put("scale", new ScaleSuite());
    suites.put("tracking", new TrackingSuite());
    suites.put("mandate", new MandateSuite());
    suites.put("forecast", new ForecastSuite());
    suites.put("reading", new ReadingSuite());
    suites.put("backtest", new BacktestSuite());
    suites.put("study", new StudySuite());
    suites.put("solvers", new SolverSuite());
    suites.put("proofs", new ProofSuite());
    suites.put("scip", new ScipSuite());
    suites.put("ojalgo", new OjAlgoSuite());
    return suites;
  }

  /** Runs the named suites, or all of them, on the markets below the folder. */
  public static void main(String[] args) throws Exception {
    Map<String, Suite> suites = suites();
    List<String> names =
        args.length > 1 ? List.of(args).subList(1, args.length) : List.copyOf(suites.keySet());
    if (args.length == 0
        || !Files.isDirectory(Path.of(args[0], "data"))
        || !suites.keySet().containsAll(names)) {
      System.err.println("Usage: ./benchmark DATA [SUITE...]");
      System.err.println(
          "The folder DATA holds data/ and reference/. The suites: " + suites.keySet());
      System.exit(2);
    }
    var bench = new Workbench(Path.of(args[0]).toAbsolutePath());
    for (Map.Entry<String, Suite> suite : suites.entrySet()) {
      if (names.contains(suite.getKey())) {
        System.out.println("\n## " + suite.getKey());
        suite.getValue().run(bench);
      }
    }
  }
}
