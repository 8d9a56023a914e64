package io.hpca.solvers.application;

import static org.assertj.core.api.Assertions.assertThat;

import io.hpca.solvers.OptimizedTracker;
import io.hpca.solvers.spi.SolverException;
import io.hpca.solvers.spi.TrackingSolver;
import io.hpca.testing.Markets;
import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Uses the solvers from a JVM of its own, as an application would, and returns all that it prints.
 */
public final class Launch {
  private static final Pattern LIBRARY =
      Pattern.compile(
          "(quick-)?(gurobi-)?classes|(hpca-core|ojalgo|gurobi|ejml|hipparchus|guava|failureaccess|fastcsv|jackson)-.*");

  private Launch() {}

  /** Lists the solvers, then fits with each of those named. */
  public static void main(String[] solvers) {
    System.out.println(TrackingSolver.available().stream().map(TrackingSolver::name).toList());
    System.out.println("named module: " + TrackingSolver.class.getModule().isNamed());
    for (String solver : solvers) {
      try {
        var tracker = OptimizedTracker.baseline().k(2).solver(solver);
        System.out.println(solver + ": " + tracker.fit(Markets.oneFactor(1, 30, 5)).status());
      } catch (SolverException failure) {
        System.out.println(failure.getMessage());
      }
    }
  }

  /** With the chosen entries of the tests' class path. */
  public static String onClassPath(Predicate<String> keep, String... solvers) throws Exception {
    return run(List.of("-cp", path(keep)), solvers);
  }

  /** With the library's entries as modules. */
  public static String onModulePath(Predicate<String> keep, String... solvers) throws Exception {
    Predicate<String> isLibrary =
        entry -> LIBRARY.matcher(Path.of(entry).getFileName().toString()).matches();
    String modules = path(keep.and(isLibrary));
    String tests = path(entry -> entry.endsWith("test-classes"));
    return run(List.of("-p", modules, "--add-modules", "io.hpca.solvers", "-cp", tests), solvers);
  }

  private static String path(Predicate<String> keep) {
    return Pattern.compile(File.pathSeparator)
        .splitAsStream(System.getProperty("java.class.path"))
        .filter(keep)
        .collect(Collectors.joining(File.pathSeparator));
  }

  private static String run(List<String> options, String... solvers) throws Exception {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(options);
    command.add(Launch.class.getName());
    command.addAll(List.of(solvers));
    var builder = new ProcessBuilder(command).redirectErrorStream(true);
    // The JVM announces these on standard error.
    builder.environment().keySet().removeAll(Set.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS"));
    Process process = builder.start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    return output;
  }
}
