import io.hpca.solvers.internal.search.BuiltInSolver;
import io.hpca.solvers.spi.TrackingSolver;
import org.jspecify.annotations.NullMarked;

/**
 * Optimised index trackers and the solvers behind them.
 *
 * @uses TrackingSolver to find a solver by name
 * @provides TrackingSolver the solvers {@code built-in} and {@code ojalgo}
 */
@NullMarked
module io.hpca.solvers {
  requires transitive io.hpca.core;

  exports io.hpca.solvers;
  exports io.hpca.solvers.spi;

  uses TrackingSolver;

  provides TrackingSolver with
      BuiltInSolver;
}
