package io.hpca.examples.benchmark;

import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs one JMH benchmark in a JVM of its own, with no JVM flags. */
final class Jmh {
  /** The median iteration's time for one call, and the bytes that a call allocates. */
  record Cost(double seconds, double bytes) {}

  private Jmh() {}

  /** The benchmark must report average time in seconds. */
  static Cost measure(Class<?> type, String method, Map<String, ?> parameters)
      throws RunnerException {
    ChainedOptionsBuilder options =
        new OptionsBuilder()
            .include(Pattern.quote(type.getName() + "." + method) + "$")
            .forks(1)
            .addProfiler(GCProfiler.class)
            .shouldFailOnError(true)
            .verbosity(VerboseMode.SILENT);
    parameters.forEach((name, value) -> options.param(name, value.toString()));
    RunResult result = List.copyOf(new Runner(options.build()).run()).get(0);
    var allocation = result.getSecondaryResults().get("gc.alloc.rate.norm");
    if (allocation == null) {
      throw new RunnerException("This JVM does not report allocation.");
    }
    return new Cost(
        result.getPrimaryResult().getStatistics().getPercentile(50), allocation.getScore());
  }
}
