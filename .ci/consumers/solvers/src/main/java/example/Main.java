package example;

import io.hpca.core.data.Prices;
import io.hpca.core.data.Returns;
import io.hpca.solvers.OptimizedTracker;
import io.hpca.solvers.spi.TrackingSolver;
import java.nio.file.Path;
import java.util.List;

/** Prints what each solver that can be found proves for the price file that it is given. */
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    Returns returns = Prices.read(Path.of(args[0])).logReturns();
    OptimizedTracker tracker = OptimizedTracker.baseline().k(3);
    List<String> answers =
        TrackingSolver.available().stream()
            .map(solver -> solver.name() + " " + tracker.solver(solver).fit(returns).status())
            .toList();
    System.out.println(answers);
  }
}
