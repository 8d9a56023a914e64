import io.hpca.solvers.gurobi.GurobiSolver;
import io.hpca.solvers.spi.TrackingSolver;
import org.jspecify.annotations.NullMarked;

/**
 * The adapter for Gurobi. It has no API: ask for the solver named {@code gurobi}.
 *
 * @provides TrackingSolver the solver {@code gurobi}
 */
@NullMarked
@SuppressWarnings("requires-automatic") // Gurobi's jar has no module descriptor.
module io.hpca.solvers.gurobi {
  requires io.hpca.solvers;
  requires gurobi;

  provides TrackingSolver with
      GurobiSolver;
}
