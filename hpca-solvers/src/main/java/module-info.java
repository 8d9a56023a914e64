import io.hpca.solvers.internal.BuiltInSolver;
import io.hpca.solvers.internal.ojalgo.OjAlgoSolver;
import io.hpca.solvers.spi.TrackingSolver;
import org.jspecify.annotations.NullMarked;

/**
 * Optimised index trackers and the solvers behind them.
 *
 * @uses TrackingSolver to find a solver by name
 * @provides TrackingSolver the solvers {@code built-in} and {@code ojalgo}
 */
@NullMarked
// EJML is an automatic module, and the optional Gurobi adapter is compiled after this one.
@SuppressWarnings({"requires-automatic", "module"})
module io.hpca.solvers {
  requires transitive io.hpca.core;
  requires com.google.common;
  requires ejml.ddense;
  requires ojalgo;

  exports io.hpca.solvers;
  exports io.hpca.solvers.spi;
  exports io.hpca.solvers.internal.mip to
      io.hpca.solvers.gurobi;

  uses TrackingSolver;

  provides TrackingSolver with
      BuiltInSolver,
      OjAlgoSolver;
}
