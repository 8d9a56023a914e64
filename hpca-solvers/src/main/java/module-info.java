import io.hpca.solvers.internal.ojalgo.OjAlgoSolver;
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
@SuppressWarnings("module") // The Gurobi adapter is optional, and compiled after this module.
module io.hpca.solvers {
  requires transitive io.hpca.core;
  requires ojalgo;

  exports io.hpca.solvers;
  exports io.hpca.solvers.spi;
  exports io.hpca.solvers.internal.model to
      io.hpca.solvers.gurobi;

  uses TrackingSolver;

  provides TrackingSolver with
      BuiltInSolver,
      OjAlgoSolver;
}
